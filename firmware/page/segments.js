// The segments. The page counts LEDs from 1 and the API from 0, so the page checks the numbers itself.

import { drag, send } from "./connection.js";
import { $, control, inline, label, line, list, make, quiet } from "./dom.js";
import { show, typed } from "./hands.js";
import { percent } from "./header.js";
import { light, nameOf, segmentWith, stripAt, strips, views, wholeOf } from "./light.js";
import { complain, offerUndo } from "./notices.js";

const freeId = (id = 0) => (segmentWith(id) ? freeId(id + 1) : id);
const longest = (runs) => runs.reduce((a, b) => (b.stop - b.start > a.stop - a.start ? b : a), { start: 0, stop: 0 });

// The longest run of LEDs on one strip that no segment has.
function widestGap() {
  const { seg } = light.state, all = strips();
  const starts = [...all.map(({ start }) => start), ...seg.map(({ stop }) => stop)]
    .filter((led) => stripAt(led) && !seg.some(({ start, stop }) => start <= led && led < stop));
  const next = (led) => Math.min(stripAt(led).stop, ...seg.map(({ start }) => start).filter((start) => start > led));
  return longest(starts.map((start) => ({ start, stop: next(start) })));
}

function objection(first, last) {
  const { count } = light.info.leds;
  if (![first, last].every((led) => Number.isInteger(led) && led >= 1 && led <= count)) return `The LEDs are numbered from 1 to ${count}.`;
  if (last < first) return `A segment from LED ${first} cannot end at LED ${last}.`;
  const { stop } = stripAt(first - 1);
  return last > stop && `A segment lies on one strip, and this strip ends at LED ${stop}.`;
}

function segmentRow({ id }) {
  const to = (write) => ({ seg: [{ id, ...write }] });
  const flag = (key) => make("input", { type: "checkbox", onchange: ({ target }) => send(to({ [key]: target.checked })) });
  const place = () => {
    const fault = objection(+first.value, +last.value);
    if (fault) return complain(fault);
    for (const input of [first, last]) input.setAttribute("aria-invalid", (input.unsent = false));
    return send(to({ start: first.value - 1, stop: +last.value }));
  };
  const [first, last] = [0, 1].map(() => typed(make("input", { type: "number", min: 1 }), place));
  const name = typed(make("input", { type: "text", maxlength: 32, placeholder: `Segment ${id + 1}` }), (n) => send(to({ n })));
  const on = flag("on"), reverse = flag("rev"), output = make("output");
  const level = make("input", { type: "range", min: 1, max: 255, oninput: () => drag(level, to({ bri: +level.value })) });
  const up = quiet("↑", () => {
    const { seg } = light.state, own = segmentWith(id), above = seg[seg.indexOf(own) - 1];
    send({ seg: [{ ...wholeOf(own), id: above.id }, { ...wholeOf(above), id }] });
  });
  const remove = quiet("Remove", () => {
    const before = wholeOf(segmentWith(id)), undo = () => send({ seg: [{ ...before, id: segmentWith(id) ? freeId() : id }] });
    if (send(to({ stop: 0 }))) offerUndo(`${nameOf(before)} is removed.`, undo);
  }, "removes");
  const named = { On: on, Name: name, "First LED": first, "Last LED": last, Reverse: reverse, Level: level, "Move up": up, Remove: remove };
  for (const key in named) label(named[key], `${key}, segment ${id + 1}`);
  const row = make("div", { class: "item" },
    line(on, name, up, remove),
    line(inline("LEDs", first), inline("to", last), inline("Reverse", reverse)),
    control("Level", level, output));
  return [row, (segment, at) => {
    const values = [segment.on, segment.n, segment.start + 1, segment.stop, segment.rev, segment.bri];
    [on, name, first, last, reverse, level].forEach((input, n) => show(input, values[n]));
    output.value = percent(level);
    up.disabled = !at;
    up.hidden = remove.hidden = light.state.seg.length < 2;
  }];
}

views.push(() => {
  const { seg } = light.state;
  list($("segments"), seg, ({ id }) => id, segmentRow);
  $("add-segment").disabled = seg.length >= light.info.leds.maxseg || (!widestGap().stop && longest(seg).len < 2);
});

// A new segment fills a gap, or else takes the second half of the longest.
$("add-segment").onclick = () => {
  const gap = widestGap(), { id, start, stop, len } = longest(light.state.seg), middle = start + Math.ceil(len / 2);
  const added = (light.chosenId = freeId());
  send({ seg: gap.stop ? [{ id: added, ...gap }] : [{ id, stop: middle }, { id: added, start: middle, stop }] });
};
