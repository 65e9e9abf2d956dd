// What the light has reported. The page shows this, and never what it has only asked for.

import { $ } from "./dom.js";

export const FIRST_PATTERN = 100;
export const COLOUR_SLOTS = ["colour", "background", "peak"];

export const light = {
  catalogue: JSON.parse($("catalogue").textContent), // the effects, palettes and strips, from deploy
  state: null,
  info: null,
  stateAt: 0,
  starts: 0, // counts the light's restarts
  trouble: "Connecting…", // empty while it answers
  bytes: null, // of the LEDs
  presets: {},
  schedule: null, // until it is asked for
  chosenId: 0, // the segment that the controls change
};

export const views = [];
export const render = () => light.state && views.forEach((view) => view());

export const segmentWith = (id) => light.state.seg.find((segment) => segment.id === id);
export const chosen = () => segmentWith(light.chosenId) ?? light.state.seg[0];
export const nameOf = (segment) => segment.n || `Segment ${segment.id + 1}`;
export const effectOf = ({ fx }) =>
  light.catalogue.effects.find(({ id, name }) => fx === id || fx === name) ?? { name: "?", options: [] };
export const optionOf = (effect, wanted) => effect.options.find(({ name }) => name === wanted);

// Each with its `start` and `stop`. The length of one plain strip can change after deploy.
export function strips() {
  const { count, rgbw } = light.info.leds, known = light.catalogue.strips;
  const plain = known.length < 2 && !(known[0]?.height > 1 || known[0]?.front);
  let stop = 0;
  return (plain ? [{ leds: count, bpp: rgbw ? 4 : 3, width: count, height: 1 }] : known)
    .map((strip) => ({ ...strip, start: stop, stop: (stop += strip.leds) }));
}

export const stripAt = (led) => strips().find((strip) => led < strip.stop);

// A write that gives a segment this effect and its options again. Names outlast a deploy; ids may not.
export function tuningOf(segment) {
  const effect = effectOf(segment), { pal, opt } = segment;
  const col = COLOUR_SLOTS.map((name, slot) => {
    const option = optionOf(effect, name), colour = segment.col[slot];
    return option && colour.some((level, at) => level !== (option.default?.[at] ?? 0)) ? colour : [];
  });
  return { fx: effect.name, fxdef: true, pal, opt, col };
}

export function wholeOf(segment) {
  const { id, start, stop, on, bri, rev, frz, sel, n } = segment;
  return { id, start, stop, on, bri, rev, frz, sel, n, ...tuningOf(segment) };
}
