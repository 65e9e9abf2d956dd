// The list of effects. Each keeps its own options and colours for as long as the page is open.

import { send } from "./connection.js";
import { $, list, make, press, say, title } from "./dom.js";
import { rove } from "./hands.js";
import { FIRST_PATTERN, chosen, effectOf, light, nameOf, render, segmentWith, stripAt, tuningOf, views } from "./light.js";

const LETTER_ROWS = 5, REPORT_MS = 2000;
const tunings = new Map(); // by segment and effect
let asked; // the last choice, which the light may not have reported yet

// A write that gives a segment this effect, as it last was, and then these changes.
export function playing(id, fx, changes = {}) {
  const segment = segmentWith(id), overtaken = asked?.id === id && asked.fx !== fx && Date.now() - asked.at < REPORT_MS;
  asked = { id, fx, at: Date.now() };
  if (!segment || (light.info.driving && effectOf(segment).name === fx && !overtaken)) return { seg: [{ id, ...changes }] };
  return { seg: [{ id, fx, fxdef: true, ...tunings.get(`${light.starts} ${id} ${fx}`) }, { id, ...changes }] };
}

function hasRowsForText({ start, len }) {
  const strip = stripAt(start);
  if (strip?.front) return strip.height >= LETTER_ROWS;
  return strip && !((start - strip.start) % strip.width || len % strip.width) && len / strip.width >= LETTER_ROWS;
}

function segmentTab({ id }) {
  const button = make("button", {
    onclick() {
      light.chosenId = id;
      render();
    },
  });
  return [button, (segment) => {
    say(button, nameOf(segment));
    press(button, segment === chosen());
  }];
}

function effectButton({ name }) {
  const onclick = () => send({ on: true, ...playing(chosen().id, name, { on: true, frz: false }) });
  const button = make("button", { onclick }, title(name));
  return [button, ({ id }) => press(button, light.info.driving && id === chosen().fx)];
}

// On a phone the list scrolls, and an effect that was chosen elsewhere may lie outside it.
function revealEffect() {
  const box = $("effect-list"), button = box.querySelector("[aria-pressed=true]");
  if (!button || button === box.revealed) return;
  box.revealed = button;
  const spare = box.clientHeight - button.offsetHeight, above = button.offsetTop - box.scrollTop;
  if (above < 0 || above > spare) box.scrollTop = button.offsetTop - spare / 2;
}

views.push(() => {
  const { state, catalogue, trouble } = light, segment = chosen();
  for (const one of trouble ? [] : state.seg) tunings.set(`${light.starts} ${one.id} ${effectOf(one).name}`, tuningOf(one));
  $("tabs").hidden = state.seg.length < 2;
  list($("tabs"), state.seg, ({ id }) => id, segmentTab);
  const offered = catalogue.effects
    .filter(({ id, name }) => name !== "scrolling_text" || id === segment.fx || hasRowsForText(segment))
    .sort((a, b) => !b.id - !a.id || a.name.localeCompare(b.name));
  for (const [parent, own] of [[$("patterns"), true], [$("effects"), false]]) {
    list(parent, offered.filter(({ id }) => id >= FIRST_PATTERN === own), ({ name }) => name, effectButton);
  }
  $("own-effects").hidden = !$("patterns").firstChild;
  rove($("effect-list"));
  revealEffect();
});
