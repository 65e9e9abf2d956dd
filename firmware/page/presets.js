// Recalling, saving, renaming, ordering and deleting presets.

import { currentEntries, renameInSchedule, uses } from "./clock.js";
import { ask, attempt, send } from "./connection.js";
import { $, label, line, list, make, press, quiet, raised, say } from "./dom.js";
import { show, typed } from "./hands.js";
import { light, render, views, wholeOf } from "./light.js";
import { offerUndo } from "./notices.js";
import { openPlaylist } from "./playlists.js";
import { changePresets, inOrder, presetCalled, refreshPresets, undoably } from "./store.js";

let arranging = false;

const presetWith = (wanted) => inOrder().find(({ id }) => id === wanted);

// A look that no preset holds would be lost.
function recall(ps) {
  const { state, info } = light, unsaved = info.driving && state.ps < 0 && state.pl < 0;
  const seg = Array.from({ length: info.leds.maxseg }, (_, id) => ({ id, stop: 0 })).concat(state.seg.map(wholeOf));
  if (send({ ps }) && unsaved) offerUndo("The look before was not saved.", () => send({ on: state.on, bri: state.bri, playlist: {}, seg }));
}

function chip({ id }) {
  const button = make("button", { onclick: () => recall(id) });
  return [button, ({ n, playlist }) => {
    say(button, playlist ? `▶ ${n}` : n);
    press(button, id === light.state.ps || id === light.state.pl);
  }];
}

async function saveLook(psave, n) {
  await ask("json/state", { psave, n, ql: light.presets[psave]?.ql });
  await refreshPresets();
}

const saveOver = ({ id, n }, name = n) => undoably(`“${n}” is replaced.`, () => saveLook(id, name));

async function rename(id, n) {
  const preset = presetWith(id), twin = presetCalled(n);
  if (twin && twin.id !== id) throw new Error(`There is already a preset called “${twin.n}”.`);
  await changePresets({ edit: { [id]: { n } } });
  await renameInSchedule(preset, n);
}

// Ids stay, since other apps and the settings use them. Only the places that must change are sent.
async function moveUp(id) {
  const all = inOrder(), at = all.findIndex((preset) => preset.id === id), edit = {};
  let pos = -1;
  if (at < 1) return;
  raised(all, at).forEach((preset, n) => {
    pos = Math.max(all[n].pos, pos + 1);
    if (pos !== preset.pos) edit[preset.id] = { pos };
  });
  await changePresets({ edit });
}

async function deletePreset(preset) {
  const { id, n } = preset, holders = inOrder().filter(({ playlist }) => playlist?.ps?.includes?.(id));
  const timed = (await currentEntries()).some((entry) => uses(entry, preset));
  const question = `Delete “${n}”?` + holders.map((one) => ` It will leave the playlist “${one.n}”.`).join("")
    + (timed ? " The schedule uses it, and those entries will not fire." : "");
  if (confirm(question)) await undoably(`“${n}” is deleted.`, () => changePresets({ presets: { [id]: null } }));
}

function presetRow({ id }) {
  const name = typed(make("input", { type: "text", maxlength: 32 }), (text) => attempt(() => rename(id, text.trim())));
  const up = quiet("↑", () => attempt(() => moveUp(id)));
  const change = quiet("", () => (presetWith(id).playlist ? openPlaylist(presetWith(id)) : attempt(() => saveOver(presetWith(id)))), "wide");
  const remove = quiet("×", () => attempt(() => presetWith(id) && deletePreset(presetWith(id))), "removes");
  return [line(name, up, change, remove), ({ n, playlist }, at) => {
    show(name, n);
    say(change, playlist ? "Open" : "Save over");
    up.disabled = !at;
    for (const [verb, part] of Object.entries({ Rename: name, "Move up": up, [change.textContent]: change, Delete: remove })) label(part, `${verb} ${n}`);
  }];
}

views.push(() => {
  const all = inOrder(), { pl } = light.state;
  $("arrange").hidden = !all.length;
  say($("arrange"), arranging ? "Done" : "Edit");
  list($("presets"), arranging ? [] : all, ({ id }) => id, chip);
  list($("preset-rows"), arranging ? all : [], ({ id }) => id, presetRow);
  $("playing").hidden = pl < 0;
  say($("playing-name"), `Playing ${light.presets[pl]?.n ?? "a playlist"}`);
});

$("arrange").onclick = () => {
  arranging = !arranging;
  render();
};
$("skip").onclick = () => send({ np: true });
$("stop").onclick = () => send({ playlist: {} });
$("save").onsubmit = (event) => {
  event.preventDefault();
  const input = $("preset-name"), text = input.value, n = text.trim();
  attempt(async () => {
    if (input.value !== text || !n) return; // a second tap on Save
    await refreshPresets();
    const twin = presetCalled(n);
    if (twin && !confirm(`Replace the ${twin.playlist ? "playlist" : "preset"} “${twin.n}”?`)) return;
    await (twin ? saveOver(twin, n) : saveLook(true, n));
    if (input.value === text) input.value = "";
  });
};
