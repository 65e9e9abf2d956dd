// Makes a preset of WLED's into one of ours. `note` is told of all that is not carried over as it was.

import { clamp, rgb, title } from "./dom.js";
import { COLOUR_SLOTS, FIRST_PATTERN, effectOf, light, optionOf, strips } from "./light.js";
import { NEAREST, WLED_EFFECTS, WLED_PALETTES } from "./wled_names.js";

const LACKED = { mi: "mirroring", mY: "mirroring", spc: "spacing", of: "the offset", i: "single LEDs' colours", rY: "flipping", tp: "transposing" };

const within = (value, least, most) => (Number.isFinite(value) ? clamp(Math.round(value), least, most) : undefined);

function nearestEffect(fx, note) {
  const theirs = WLED_EFFECTS[fx] || `effect ${fx}`, name = theirs.toLowerCase(), exact = effectOf({ fx: name.replaceAll(" ", "_") });
  if (exact.id < FIRST_PATTERN) return exact;
  const near = NEAREST.find(([, words]) => words.test(name))?.[0];
  note(near ? `${theirs} becomes ${title(near)}` : `nothing here is like ${theirs}, so it is a solid colour`);
  return effectOf({ fx: near ?? 0 });
}

function channelsOf(colour) {
  if (/^([0-9a-f]{2}){3,4}$/i.test(colour) && colour.length) colour = [...rgb(`#${colour}`), parseInt(colour.slice(6), 16)];
  return Array.isArray(colour) && colour.length ? [0, 1, 2, 3].map((at) => within(colour[at], 0, 255) ?? 0) : [];
}

function lookOf(theirs, note) {
  if (theirs.fx === undefined) note("it names no effect, so it is a solid colour");
  const effect = nearestEffect(theirs.fx ?? 0, note), look = { fx: effect.id };
  const col = COLOUR_SLOTS.map((name, slot) => (slot < 2 && optionOf(effect, name) ? channelsOf(theirs.col?.[slot]) : []));
  if (col.flat().length) look.col = col;
  if (theirs.pal && optionOf(effect, "palette")) {
    const [name, ids] = WLED_PALETTES.find((pair) => pair[1].includes(theirs.pal)) ?? ["default", []];
    if (ids[0] !== theirs.pal) note(`its palette becomes ${title(name)}`);
    look.pal = light.catalogue.palettes.findIndex((palette) => palette.name === name) || undefined;
  } else if (effect.id && (theirs.pal || !look.col) && theirs.pal !== undefined) note(theirs.pal ? "without its palette" : "in the effect's own colours");
  if (effect.id && theirs.sx !== 128) look.sx = within(theirs.sx, 0, 255);
  if (effect.id && (theirs.ix ?? 128) !== 128) note("without its intensity");
  if (theirs.bri !== 255) look.bri = within(theirs.bri, 1, 255);
  if (theirs.on === false || theirs.bri === 0) look.on = false;
  if (theirs.rev) look.rev = true;
  // WLED scrolls a segment's name.
  if (theirs.n && optionOf(effect, "text")) look.opt = { text: tidyName(theirs.n, 64) };
  else if (theirs.n) look.n = tidyName(theirs.n);
  for (const key in LACKED) if (theirs[key]) note(`without ${LACKED[key]}`);
  if (theirs.grp > 1) note("without grouping");
  return look;
}

// A preset with one segment from the first LED is for the whole light, whatever its length.
function segmentsOf(given, note) {
  const listed = [given].flat().filter((one) => one && one.stop !== 0), { count, maxseg } = light.info.leds;
  const placed = listed.flatMap((theirs) => {
    const whole = listed.length < 2 && !theirs.start && !theirs.startY, width = "startY" in theirs ? strips()[0].width : 0;
    const [from = 0, to = count] = whole ? [] : width ? [theirs.startY * width, theirs.stopY * width] : [theirs.start, theirs.stop];
    if (width && !whole) note("its segments take whole rows");
    if (to > count) note(`the LEDs past ${count} are left out`);
    const look = lookOf(theirs, note);
    return strips().map(({ start, stop }) => ({ start: Math.max(start, from), stop: Math.min(stop, to), ...look })).filter(({ start, stop }) => start < stop);
  });
  if (placed.length > maxseg) note(`only its first ${maxseg} segments fit`);
  return placed.slice(0, maxseg).map((segment, id) => ({ id, ...segment }));
}

export const tidyName = (text, most = 32) => [...String(text).replace(/[\p{Cc}\p{Cs}]/gu, " ").trim()].slice(0, most).join("");

// Nothing, if it cannot be carried over at all.
export function fromWled(theirs, note) {
  const { playlist, seg, win, on, bri, transition, ql } = theirs, label = ql ? { ql: tidyName(ql, 8) } : {};
  if (playlist) {
    const each = (value, most) => [value].flat().slice(0, 50).map((one) => within(one, 0, most) ?? 0);
    const { ps, dur = 100, repeat, end, r } = playlist, fades = playlist.transition ?? [];
    if (ps?.length > 50) note("only its first 50 steps fit");
    if (end === 255) note("it does not go back to the look before");
    return { ...label, playlist: {
      ps: each(ps, 255), dur: each(dur, 864000), transition: [fades].flat().length ? each(fades, 655) : undefined,
      repeat: within(repeat, 0, 255) ?? 0, end: end < 255 ? end : 0, r: Boolean(r || repeat < 0),
    } };
  }
  if (win) note("commands of WLED's older API cannot be kept");
  const ours = { on: on === "t" || on === undefined ? on : Boolean(on), bri: within(bri, 0, 255), transition: within(transition, 0, 655) };
  if (seg) ours.seg = segmentsOf(seg, note);
  return (seg ? ours.seg.length : on !== undefined || ours.bri >= 0) ? { ...label, ...ours } : null;
}
