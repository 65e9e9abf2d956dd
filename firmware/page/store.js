// The light's presets: reading them, and changing them by a POST to /presets.json.

import { ask, attempt, follower } from "./connection.js";
import { light, views } from "./light.js";
import { offerUndo } from "./notices.js";

const PART_BYTES = 1200; // a body may take 4,096, but a Pico W seldom has so much RAM in one piece
let pmt; // the revision that `light.presets` is at least
let loadedAt; // and the start of the light that it is from

export const bytesOf = (value) => new Blob([JSON.stringify(value)]).size;
export const alike = (a, b) => a.toLowerCase() === b.toLowerCase();
export const inOrder = (presets = light.presets) =>
  Object.entries(presets).map(([id, preset]) => ({ pos: +id, ...preset, id: +id })).sort((a, b) => a.pos - b.pos);
export const presetCalled = (name) => inOrder().find(({ n }) => alike(n, name));

export function unusedId(presets) {
  const mentioned = Object.values(presets).flatMap(({ playlist }) => [playlist?.ps, playlist?.end].flat());
  let id = 1;
  while (presets[id] || mentioned.includes(id)) id++;
  return id;
}

async function loadPresets(revision) {
  const presets = await ask("presets.json");
  delete presets[0];
  light.presets = presets;
  pmt = revision;
  loadedAt = light.starts;
}

export const refreshPresets = async () => loadPresets((await ask("json/info")).fs.pmt);

// All or none, and only if nobody else has changed the presets since `revision`.
export async function changePresets({ presets = {}, ...rest }, revision = pmt) {
  let part = {}, after;
  for (const id in presets) {
    const text = presets[id] && JSON.stringify(presets[id]);
    if (Object.keys(part).length && bytesOf([part, text]) > PART_BYTES) {
      ({ after } = await ask("presets.json", { presets: part, after, more: true }));
      part = {};
    }
    part[id] = text;
  }
  const done = await ask("presets.json", { presets: part, after, pmt: revision, ...rest });
  await loadPresets(done.pmt);
}

// Makes a change, and offers to put back every preset that it touched.
export async function undoably(text, change) {
  const before = light.presets;
  await change();
  const presets = {}, revision = pmt;
  for (const id in { ...before, ...light.presets }) {
    if (JSON.stringify(before[id]) !== JSON.stringify(light.presets[id])) presets[id] = before[id] ?? null;
  }
  offerUndo(text, () => attempt(() => changePresets({ presets }, revision)));
}

// A report can be older than what this page has just stored.
views.push(follower(() => light.info.fs.pmt, () => (light.info.fs.pmt <= pmt && light.starts === loadedAt) || loadPresets(light.info.fs.pmt)));
