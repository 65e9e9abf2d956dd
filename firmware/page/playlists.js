// The form that makes or edits a playlist. It holds a draft, which no report disturbs.

import { renameInSchedule } from "./clock.js";
import { attempt } from "./connection.js";
import { $, choices, inline, label, line, list, make, quiet, raised } from "./dom.js";
import { light, render, views } from "./light.js";
import { changePresets, inOrder, presetCalled, undoably, unusedId } from "./store.js";

const MOST_STEPS = 50, USUAL_TENTHS = 300;
let draft;

const looks = () => inOrder().filter(({ playlist }) => !playlist);

export function openPlaylist({ id, n = "", playlist } = {}) {
  if (draft?.touched && !confirm("Discard the changes to the open playlist?")) return;
  const { ps = looks().map((look) => look.id), dur = USUAL_TENTHS, transition, r, repeat = 0, end = 0 } = playlist ?? {};
  const nth = (value, at) => [value].flat()[at] ?? [value].flat().at(-1);
  draft = { id, n, end, steps: ps.map((preset, at) => ({ preset, dur: nth(dur, at), fade: nth(transition, at) })) };
  $("playlist-name").value = n;
  $("shuffle").checked = r;
  $("repeat").value = repeat || "";
  render();
  $("playlist-name").focus();
}

function setSteps(steps) {
  Object.assign(draft, { steps, touched: true });
  render();
}

function stepRow(step) {
  const select = make("select", { class: "grow", onchange: () => (step.preset = +select.value) });
  const oninput = () => (step.dur = Math.round(10 * seconds.value));
  const seconds = make("input", { type: "number", min: 0, max: 86400, step: 0.1, required: "", value: step.dur / 10, oninput });
  const up = quiet("↑", () => setSteps(raised(draft.steps, draft.steps.indexOf(step))));
  const remove = quiet("×", () => setSteps(draft.steps.filter((one) => one !== step)), "removes");
  return [line(select, inline(seconds, "s"), up, remove), (_, at) => {
    const gone = light.presets[step.preset] ? [] : [[step.preset, "(deleted)"]];
    choices(select, [...looks().map(({ id, n }) => [id, n]), ...gone]);
    if (+select.value !== step.preset) select.value = step.preset;
    up.disabled = !at;
    for (const [name, part] of Object.entries({ Preset: select, Seconds: seconds, "Move up": up, Remove: remove })) label(part, `${name}, step ${at + 1}`);
  }];
}

async function savePlaylist() {
  if (!draft) return;
  const n = $("playlist-name").value.trim(), twin = presetCalled(n), steps = draft.steps.filter(({ preset }) => light.presets[preset]);
  // Its id may have gone to another since the form was opened.
  const own = inOrder().find((one) => one.id === draft.id && one.playlist);
  if (!steps.length) throw new Error("A playlist needs a preset.");
  if (twin && twin.id !== own?.id) {
    if (own || !twin.playlist) throw new Error(`There is already a preset called “${twin.n}”.`);
    if (!confirm(`Replace the playlist “${twin.n}”?`)) return;
  }
  const id = (own ?? twin)?.id ?? unusedId(light.presets), column = (key) => steps.map((step) => step[key]);
  const playlist = { ps: column("preset"), dur: column("dur"), r: $("shuffle").checked, repeat: +$("repeat").value, end: draft.end };
  if (steps.some(({ fade }) => fade >= 0)) playlist.transition = column("fade").map((fade) => fade ?? light.state.transition);
  const change = () => changePresets({ presets: { [id]: { pos: light.presets[id]?.pos, ql: own?.ql, n, playlist } } });
  await (own?.n === n ? undoably(`“${n}” is changed.`, change) : change());
  draft = null;
  if (own) await renameInSchedule(own, n);
}

views.push(() => {
  $("playlist").hidden = !draft;
  $("new-playlist").hidden = !looks().length;
  $("add-step").disabled = draft?.steps.length >= MOST_STEPS || !looks().length;
  list($("steps"), draft?.steps ?? [], (step) => step, stepRow);
});

$("new-playlist").onclick = () => openPlaylist();
$("add-step").onclick = () => setSteps([...draft.steps, { preset: looks()[0].id, dur: draft.steps.at(-1)?.dur ?? USUAL_TENTHS }]);
$("playlist").oninput = () => (draft.touched = true);
$("playlist").onsubmit = (event) => {
  event.preventDefault();
  attempt(savePlaylist);
};
$("cancel-playlist").onclick = () => {
  if (!draft.touched || confirm("Discard the changes to the open playlist?")) draft = null;
  render();
};
