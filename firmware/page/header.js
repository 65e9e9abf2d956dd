// The name, the status, power and brightness.

import { drag, send } from "./connection.js";
import { $, say, title } from "./dom.js";
import { show } from "./hands.js";
import { effectOf, light, views } from "./light.js";

export const percent = (input) => `${Math.ceil(input.value / 2.55 - 0.01)}%`;

function summary() {
  const { state, info, presets } = light;
  if (info.live) return `Showing a ${info.lm.toUpperCase()} stream`;
  if (!info.driving) return "Showing the board's own program until you change something";
  if (!state.on) return "Off";
  const playing = state.seg.filter((one) => one.on).map((one) => title(effectOf(one).name) + (one.frz ? " (frozen)" : ""));
  return (presets[state.pl] ?? presets[state.ps])?.n ?? ([...new Set(playing)].join(", ") || "Every segment is off");
}

views.push(() => {
  const { state, info, trouble } = light;
  say($("name"), (document.title = info.name));
  say($("status"), trouble || info.fault || summary());
  $("power").setAttribute("aria-checked", state.on);
  show($("brightness"), state.bri);
  $("percent").value = percent($("brightness"));
});

$("power").onclick = () => send({ on: !light.state.on });
$("brightness").oninput = ({ target }) => drag(target, { bri: +target.value });
