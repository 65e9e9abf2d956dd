// The fade, the sleep timer, and whether streams are shown.

import { drag, send } from "./connection.js";
import { $, list, make, press, say } from "./dom.js";
import { inHand, show } from "./hands.js";
import { light, views } from "./light.js";

const SLEEP_MINUTES = [0, 15, 30, 60];

function sleepButton(dur) {
  const onclick = () => send(dur ? { on: true, nl: { on: true, dur, mode: 1, tbri: 0 } } : { nl: { on: false } });
  const button = make("button", { onclick }, dur ? `${dur} min` : "Never");
  return [button, () => press(button, dur === (light.state.nl.on ? light.state.nl.dur : 0))];
}

function timeLeft({ on, rem, tbri }) {
  if (!on || light.trouble) return "";
  const seconds = Math.max(rem - Math.round((Date.now() - light.stateAt) / 1000), 0);
  const end = tbri ? `At ${Math.ceil(tbri / 2.55 - 0.01)}%` : "Off";
  return `${end} in ${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

views.push(() => {
  const { transition, streams, nl, lor } = light.state;
  if (!inHand($("transition"))) $("transition").max = Math.max(transition, 50);
  show($("transition"), transition);
  $("fade").value = `${$("transition").value / 10} s`;
  show($("streams"), streams && lor < 2);
  list($("sleep"), SLEEP_MINUTES, (dur) => dur, sleepButton);
  say($("sleep-left"), timeLeft(nl));
});

$("transition").oninput = ({ target }) => drag(target, { transition: +target.value });
$("streams").onchange = ({ target }) => send({ streams: target.checked, lor: 0 });
