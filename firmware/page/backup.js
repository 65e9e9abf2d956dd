// Saves the presets to a file, and restores them from one of ours or of WLED's.

import { currentEntries, uses } from "./clock.js";
import { attempt } from "./connection.js";
import { $, counted, make, say } from "./dom.js";
import { effectOf, light } from "./light.js";
import { alike, bytesOf, changePresets, inOrder, refreshPresets, undoably, unusedId } from "./store.js";
import { fromWled, tidyName } from "./wled.js";

const FORMAT = 1, MOST_PRESETS = 50, MOST_BYTES = 8000, LAST_ID = 250, LONGEST_FILE = 2e6;
// WLED writes these into the presets that it saves, and our own /presets.json never has them.
const WLEDS_OWN = /"(mainseg|grp|spc|win|cct)":/;

const isTable = (value) => value?.constructor === Object;

async function readFile(file) {
  const fail = (cause) => new Error(`${file.name} ${cause}.`);
  if (file.size > LONGEST_FILE) throw fail("is too large to be a file of presets");
  const bytes = new Uint8Array(await file.arrayBuffer());
  let found;
  try {
    found = JSON.parse(new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]], { fatal: true }).decode(bytes));
  } catch (error) {
    throw fail(`is not JSON in UTF-8 or UTF-16: ${error.message}`);
  }
  if (found?.format > FORMAT) throw fail("is from a newer pixelwire");
  const ours = isTable(found?.presets), table = ours ? found.presets : found;
  const entries = Object.entries(isTable(table) ? table : {}).filter(([id, one]) => /^0*[1-9]\d*$/.test(id) && isTable(one) && Object.keys(one).length);
  if (!entries.length) throw fail("holds no presets");
  const text = JSON.stringify(table);
  return { entries, wled: !ours && (WLEDS_OWN.test(text) || !/"opt":|"fx":"|\[\]/.test(text)), sure: ours || WLEDS_OWN.test(text) };
}

// The presets that can be carried over, by id, and a line for each that is not as it was.
function converted({ entries, wled }) {
  const presets = {}, notes = new Map();
  let room = MOST_BYTES;
  // Playlists come last, since they hold only what is there.
  for (const [key, given] of [...entries].sort((a, b) => !b[1].playlist - !a[1].playlist)) {
    const id = +key, n = tidyName(given.n ?? "") || `Preset ${id}`, remarks = new Set(), note = (text) => remarks.add(text);
    let preset = wled ? fromWled(given, note) : structuredClone(given);
    if (given.n && n !== String(given.n).trim()) note("its name is shortened");
    if (Array.isArray(preset?.playlist?.ps)) {
      const { playlist } = preset, kept = playlist.ps.map((one) => presets[one] && !presets[one].playlist);
      if (!kept.every(Boolean)) note("without the steps whose presets are missing");
      for (const column of ["dur", "transition", "ps"]) {
        const values = [playlist[column]].flat();
        if (playlist[column] !== undefined) playlist[column] = kept.map((_, at) => values[at] ?? values.at(-1)).filter((_, at) => kept[at]);
      }
      if (wled && !playlist.ps.length) preset = null;
    }
    for (const one of [preset?.seg ?? []].flat()) {
      if (typeof one?.fx === "string" && !effectOf(one).id) note(`it needs the pattern ${one.fx}, which this light lacks`);
      if (one?.start >= light.info.leds.count) note("it has a segment past this light's last LED");
    }
    const size = bytesOf({ ...preset, n }), fits = id <= LAST_ID && Object.keys(presets).length < MOST_PRESETS && (size <= room || !wled);
    if (preset && fits) {
      presets[id] = { ...preset, n };
      room -= size;
    } else note(preset ? "left out, since the light has no room for it" : "left out");
    if (remarks.size) notes.set(id, `${n}: ${[...remarks].join("; ")}.`);
  }
  return { presets, notes: [...notes.values()] };
}

// Under ids and names that the light does not use.
function besideOwn(presets) {
  const all = { ...light.presets }, ids = {}, added = {};
  for (const { id } of inOrder(presets)) {
    let { n } = presets[id];
    for (let copy = 2; Object.values(all).some((one) => alike(one.n, n)); copy++) n = `${tidyName(presets[id].n, 28)} ${copy}`;
    ids[id] = unusedId(all);
    all[ids[id]] = { n };
    added[ids[id]] = { ...presets[id], n, pos: undefined };
  }
  for (const preset of Object.values(added)) {
    const { playlist } = preset;
    if (playlist) preset.playlist = { ...playlist, ps: playlist.ps?.map((id) => ids[id]), end: ids[playlist.end] ?? 0 };
  }
  return added;
}

async function review(file) {
  const { presets, notes } = converted(file), count = counted(Object.keys(presets).length, "preset");
  const orphans = (await currentEntries()).filter((entry) => entry.preset && !inOrder(presets).some((one) => uses(entry, one)));
  if (orphans.length) notes.push(`If you replace yours, the schedule will miss ${orphans.map(({ preset }) => preset).join(", ")}.`);
  say($("found"), `${count} from ${file.wled ? "WLED" : "pixelwire"} can be restored.`);
  $("notes").replaceChildren(...notes.map((text) => make("li", {}, text)));
  $("other-maker").hidden = file.sure;
  say($("other-maker"), `It is from ${file.wled ? "pixelwire" : "WLED"}`);
  $("other-maker").onclick = () => attempt(() => review({ ...file, wled: !file.wled }));
  for (const [button, replace] of [[$("restore-add"), false], [$("restore-replace"), true]]) {
    button.disabled = !Object.keys(presets).length;
    button.onclick = () => attempt(async () => {
      const own = inOrder().length;
      if ($("review").hidden || (replace && own && !confirm(`Replace the light's ${counted(own, "preset")}?`))) return;
      await undoably(`Restored ${count}.`, () => changePresets({ presets: replace ? presets : besideOwn(presets), replace }));
      $("review").hidden = true;
    });
  }
  $("review").hidden = false;
}

$("backup").onclick = () => attempt(async () => {
  await refreshPresets();
  const href = URL.createObjectURL(new Blob([JSON.stringify({ format: FORMAT, presets: light.presets }, null, 1)], { type: "application/json" }));
  make("a", { href, download: `${light.info.name} presets.json` }).click();
});
$("restore").onclick = () => $("file").click();
$("file").onchange = ({ target }) => {
  const [file] = target.files;
  target.value = "";
  $("review").hidden = true;
  // A phone hides the page while a file is chosen, so it may not have reconnected yet.
  if (file) attempt(async () => review(await readFile(file)), true);
};
$("cancel-restore").onclick = () => ($("review").hidden = true);
