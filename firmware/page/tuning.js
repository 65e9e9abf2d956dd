// The card of the chosen segment's effect: its palette, its options, Replay and Reset.

import { drag, send } from "./connection.js";
import { $, clamp, control, hex, list, make, press, rgb, say, title } from "./dom.js";
import { playing } from "./effects.js";
import { inHand, rove, show, typed } from "./hands.js";
import { COLOUR_SLOTS, chosen, effectOf, light, optionOf, tuningOf, views, wholeOf } from "./light.js";
import { offerUndo } from "./notices.js";

let shown;

// The segment as the card shows it. While a control is in hand, another effect waits its turn.
export function tuned() {
  const now = chosen(), busy = [...$("tuning-card").querySelectorAll("input")].some((one) => inHand(one) && one.matches(":focus, :active"));
  if (!(busy && shown?.id === now.id && shown.fx !== now.fx)) shown = now;
  return shown;
}

export const tune = (changes) => playing(shown.id, effectOf(shown).name, changes);

function paletteButton({ name, pal }) {
  const button = make("button", { onclick: () => send(tune({ pal })) }, title(name));
  return [button, ({ colours }) => {
    button.style.setProperty("--ramp", `linear-gradient(90deg, ${colours})`);
    press(button, pal === shown.pal);
  }];
}

function optionRow(option) {
  const { name, kind } = option;
  const set = (value) => tune({ opt: { [name]: value } });
  const valueNow = () => shown.opt[name] ?? option.default;
  const row = (...parts) => control(name === "period_ms" ? "Speed" : title(name), ...parts);
  if (kind === "colour") {
    const slot = COLOUR_SLOTS.indexOf(name);
    const oninput = () => drag(input, tune({ col: [...Array(slot).fill([]), rgb(input.value)] }));
    const input = make("input", { type: "color", oninput });
    return [row(input), () => show(input, hex(shown.col[slot]))];
  }
  if (kind === "colours") {
    const box = make("div", { class: "row" });
    const oninput = ({ target }) => drag(target, set([...box.children].map((input) => rgb(input.value))));
    return [row(box), () => list(box, valueNow(), (_, at) => at, () => {
      const input = make("input", { type: "color", oninput });
      return [input, (colour) => show(input, hex(colour))];
    })];
  }
  if (kind === "flag" || kind === "text") {
    const input = kind === "flag"
      ? make("input", { type: "checkbox", onchange: () => send(set(input.checked)) })
      : typed(make("input", { type: "text", maxlength: 64 }), (text) => send(set(text)));
    return [row(input), () => show(input, valueNow())];
  }
  return slider(option, row, set, valueNow);
}

// A period's slider is in hundredths of a doubling of speed, and any other number's in steps.
// One that the effect can choose for itself has "auto" as a first notch.
function slider({ name, kind, low, high, default: usual }, row, set, valueNow) {
  const period = kind === "period", auto = usual === null, step = kind === "number" ? (high - low) / 200 : 1;
  const toPlace = (value) => (value === null ? -1 : Math.round(period ? 100 * Math.log2(usual / value) : (value - low) / step));
  const toValue = (at) => {
    if (period) return clamp(Math.round(usual / 2 ** (at / 100)), high, low);
    return at < 0 ? null : clamp(+(low + at * step).toPrecision(kind === "whole" ? 10 : 6), low, high);
  };
  const words = (value) => (value === null ? "auto" : period ? `×${+(usual / value).toPrecision(2)}` : +value.toPrecision(kind === "whole" ? 10 : 3));
  const output = make("output");
  const input = make("input", { type: "range", min: toPlace(auto ? null : low), oninput: () => drag(input, set(toValue(+input.value))) });
  return [row(input, output), () => {
    // More things than a few LEDs each would only merge into white.
    const most = auto && name === "count" ? clamp(Math.max(shown.len >> 2, valueNow()), 8, high) : high;
    if (!inHand(input)) input.max = toPlace(most);
    show(input, toPlace(valueNow()));
    input.setAttribute("aria-valuetext", (output.value = words(inHand(input) ? toValue(+input.value) : valueNow())));
  }];
}

views.push(() => {
  const effect = effectOf(tuned()), palette = optionOf(effect, "palette"), { palettes } = light.catalogue;
  say($("effect-name"), title(effect.name));
  $("replay").hidden = !effect.id;
  $("palettes").hidden = !palette;
  const own = palettes.find(({ name }) => name === palette?.default)?.colours ?? ["#555", "#999"];
  list($("palettes"), palettes.map(({ name, colours }, pal) => ({ name, pal, colours: pal ? colours : own })), ({ pal }) => pal, paletteButton);
  rove($("palettes"));
  list($("options"), effect.options.filter((one) => one !== palette), (one) => JSON.stringify([shown.id, effect.name, one]), optionRow);
});

$("defaults").onclick = () => {
  const before = { id: shown.id, ...tuningOf(shown) };
  if (send(tune({ fxdef: true }))) offerUndo("The options are reset.", () => send({ seg: [before] }));
};

// An effect keeps its clock until another has played, so black plays for a moment.
$("replay").onclick = () => {
  const { ps } = light.state, again = ps > 0 ? { ps } : { seg: [{ ...wholeOf(shown), on: true, frz: false }] };
  if (send({ tt: 0, seg: [{ id: shown.id, fx: 0, col: [[0, 0, 0]] }] })) send({ on: true, tt: 0, ...again });
};
