// Node's module hooks: find rp2350js in its own folder, and edit its source as it loads.
import { pathToFileURL } from 'node:url';
import { FAULTS } from './faults.mjs';
import { SHORTCUTS } from './shortcuts.mjs';

const PREFIX = 'rp2350js/';
let sources;

export function initialize(folder) {
  sources = pathToFileURL(`${folder}/dist/esm/`).href;
}

export function resolve(name, context, next) {
  return next(name.startsWith(PREFIX) ? sources + name.slice(PREFIX.length) : name, context);
}

export async function load(url, context, next) {
  const loaded = await next(url, context);
  const edits = [...FAULTS, ...SHORTCUTS].filter(({ file }) => url.endsWith(`/dist/esm/${file}`));
  if (!edits.length) return loaded;
  let source = String(loaded.source);
  for (const { file, from, to, rewrite } of edits) {
    const edited = rewrite ? rewrite(source) : source.replace(from, to);
    if (edited === source) throw Error(`${file} is not as in rp2350js 2.0.1: no ${from ?? rewrite.name}`);
    source = edited;
  }
  return { ...loaded, source };
}
