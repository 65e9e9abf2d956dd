// The swatches, and the sliders of an effect's first colour.

import { drag, send } from "./connection.js";
import { $, clamp, hex, list, make, press, rgb, same } from "./dom.js";
import { playing } from "./effects.js";
import { inHand, rove, show } from "./hands.js";
import { chosen, effectOf, light, optionOf, views } from "./light.js";
import { tune, tuned } from "./tuning.js";

const SWATCHES = Object.entries({
  "Warm white": "#ffa040", White: "#ffffff", Red: "#ff0000", Orange: "#ff5000", Yellow: "#ffd000",
  Green: "#00ff00", Cyan: "#00d0ff", Blue: "#0000ff", Pink: "#ff00a0",
});
const MIXERS = ["hue", "saturation", "shade"].map($);
const takesColour = (segment) => Boolean(optionOf(effectOf(segment), "colour"));
const hasWhite = ({ id }) => light.info.leds.seglc[id] > 1;

function mixed() {
  const [hue, saturation, shade] = MIXERS.map((input) => +input.value);
  const dip = (sector) => clamp(Math.min(sector, 4 - sector), 0, 1);
  return [5, 3, 1].map((n) => Math.round(shade * (1 - (saturation / 100) * dip((n + hue / 60) % 6))));
}

// With an effect that takes no colour, a swatch means a solid one.
function swatch([name, colour]) {
  const onclick = () => {
    const segment = chosen(), fx = takesColour(segment) ? effectOf(segment).name : "solid";
    send({ on: true, ...playing(segment.id, fx, { on: true, frz: false, col: [rgb(colour)] }) });
  };
  const button = make("button", { "aria-label": name, style: `--swatch: ${colour}`, onclick });
  return [button, () => press(button, light.info.driving && takesColour(chosen()) && colour === hex(chosen().col[0]))];
}

views.push(() => {
  const segment = tuned(), [red, green, blue, white = 0] = segment.col[0];
  $("colour").hidden = !takesColour(segment);
  $("white-row").hidden = !hasWhite(segment);
  // Many hues round to one pale or dim colour, so sliders that already give it stay where they are.
  if (!MIXERS.some(inHand) && !same(mixed(), [red, green, blue])) {
    const most = Math.max(red, green, blue), spread = most - Math.min(red, green, blue);
    const sector = most === red ? (green - blue) / spread + 6 : most === green ? (blue - red) / spread + 2 : (red - green) / spread + 4;
    if (spread) show($("hue"), Math.round(sector * 60) % 360);
    show($("saturation"), most && (100 * spread) / most);
    show($("shade"), most);
  }
  show($("white"), white);
  $("colour").style.setProperty("--hue", `hsl(${$("hue").value} 100% 50%)`);
  list($("swatches"), SWATCHES, ([name]) => name, swatch);
  rove($("swatches"));
});

for (const input of MIXERS) {
  input.oninput = () => {
    // A slider to the right that is at 0 would hide this one's change.
    for (const later of MIXERS.slice(MIXERS.indexOf(input) + 1)) if (later.value === "0") later.value = later.max;
    drag(input, tune({ col: [[...mixed(), +$("white").value]] }));
  };
}
$("white").oninput = ({ target }) => drag(target, tune({ col: [[...tuned().col[0].slice(0, 3), +target.value]] }));
