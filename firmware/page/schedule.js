// The schedule's card: the light's time, the entries, and the form for one.

import { askSchedule, currentEntries, loadSchedule, uses } from "./clock.js";
import { attempt } from "./connection.js";
import { $, choices, label, line, list, make, press, quiet, raised, same, say, title } from "./dom.js";
import { show } from "./hands.js";
import { light, render, views } from "./light.js";
import { offerUndo } from "./notices.js";
import { inOrder } from "./store.js";
import { ownZone, zoneCalled } from "./zone.js";

const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const PLACE = [$("latitude"), $("longitude")];
let edited; // the entry that the form was opened on; empty for a new one

const bySun = (at) => at.startsWith("sun");
const presetOf = (entry) => inOrder().find((preset) => uses(entry, preset));
// A board gives an entry's keys in any order.
const keyOf = ({ at, offset, days, preset, do: action }) => JSON.stringify([at, offset, days, preset, action]);

function clockTime(seconds) {
  const { zone, offset } = light.schedule, timeZone = zone ? zoneCalled(zone) : "UTC";
  const format = { weekday: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZone: timeZone ?? "UTC" };
  return new Date(1000 * (timeZone ? seconds : seconds + 60 * offset)).toLocaleString("en", format);
}

function described({ at, offset, days, preset, do: action }) {
  const when = offset ? `${Math.abs(offset)} min ${offset < 0 ? "before" : "after"} ${at}` : title(at);
  const deed = action ? `switch ${action}` : presetOf({ preset })?.n ?? preset;
  return `${when}, ${days?.map(title).join(" ") ?? "every day"}: ${deed}`;
}

function outlook(entry, next) {
  const { now, zone, place } = light.schedule;
  if (entry.paused) return "Paused";
  const lack = !now ? "the light does not know the time"
    : !zone ? "the light has no time zone"
    : bySun(entry.at) && !place ? "the light needs its latitude and longitude"
    : entry.preset && !presetOf(entry) ? "its preset is gone"
    : !next && `there is no ${entry.at} here in the coming week`;
  return lack ? `Cannot fire: ${lack}.` : `Next: ${clockTime(next)}`;
}

// `change` is given the entries as they are now, and the place of `entry` among them, or -1.
const changeEntries = (entry, change) => attempt(async () => {
  const entries = [...(await currentEntries())];
  await askSchedule({ entries: change(entries, entries.findIndex((one) => keyOf(one) === keyOf(entry))) });
});

function entryRow({ entry }) {
  const text = make("span"), note = make("small");
  const on = make("input", {
    type: "checkbox",
    onchange() {
      const paused = !on.checked;
      changeEntries(entry, (entries, at) => entries.map((one, n) => (n === at ? { ...one, paused } : one)));
    },
  });
  const up = quiet("↑", () => changeEntries(entry, (entries, at) => (at > 0 ? raised(entries, at) : entries)));
  const edit = quiet("Edit", () => openEntry(entry));
  const remove = quiet("×", async () => {
    const gone = entry;
    let place;
    if (!(await changeEntries(gone, (entries, at) => entries.filter((_, n) => n !== (place = at))))) return;
    offerUndo("The entry is removed.", () => changeEntries(gone, (entries) => [...entries.slice(0, place), gone, ...entries.slice(place)]));
  }, "removes");
  return [line(on, make("p", { class: "grow" }, text, note), up, edit, remove), (item, at) => {
    entry = item.entry;
    say(text, described(entry));
    say(note, outlook(entry, item.next));
    note.className = note.textContent.startsWith("Cannot") ? "warning" : "";
    show(on, !entry.paused);
    up.disabled = !at;
    for (const [verb, part] of Object.entries({ Use: on, "Move up": up, Edit: edit, Remove: remove })) label(part, `${verb} ${text.textContent}`);
  }];
}

// A preset that has gone stays in the list while it is chosen, so that the choice never jumps.
function offerActions(chosen = $("action").value) {
  const names = new Set([...inOrder().map(({ n }) => `=${n}`), ...(chosen[0] === "=" ? [chosen] : [])]);
  choices($("action"), [["on", "Switch on"], ["off", "Switch off"], ...[...names].map((value) => [value, value.slice(1)])]);
  if ($("action").value !== chosen) $("action").value = chosen;
}

function openEntry(entry) {
  const { at = "07:00", offset = 0, days = DAYS, preset } = (edited = entry);
  $("when").value = bySun(at) ? at : "time";
  $("time").value = bySun(at) ? "07:00" : at;
  $("offset").value = offset;
  $("days").replaceChildren(...DAYS.map((day) => {
    const button = make("button", { type: "button", onclick: () => press(button, button.ariaPressed !== "true") }, title(day));
    press(button, days.includes(day));
    return button;
  }));
  offerActions(preset ? `=${presetOf(entry)?.n ?? preset}` : entry.do ?? "on");
  render();
  $("when").focus();
}

function closeEntry() {
  edited = null;
  render();
}

views.push(() => {
  const { schedule } = light, { entries = [], next, most, now, at, source, zone, place, fault, server } = schedule ?? {};
  const sun = $("when").value !== "time", own = zoneCalled();
  const time = now && `${clockTime(now + (Date.now() - at) / 1000)} (${zone ?? "UTC"}), from ${source === "ntp" ? server : "a phone or computer"}`;
  const advice = source === "ntp" ? "" : " After a power cut, nothing fires until " + (server ? `${server} answers or ` : "") + "this page is opened.";
  say($("clock"), !schedule ? "Switch the light or recall a preset at set times."
    : fault || (now ? `The light's time is ${time}.${advice}` : "The light does not know the time, so nothing fires."));
  $("own-zone").hidden = !schedule || !own || (zone && zoneCalled(zone) === own);
  say($("own-zone"), `Use this device's zone, ${own}`);
  const items = entries.map((entry, n) => ({ entry, next: next[n], key: keyOf(entry) }));
  list($("schedule"), items, ({ key }, n) => key + items.slice(0, n).filter((one) => one.key === key).length, entryRow);
  $("add-entry").disabled = entries.length >= most || Boolean(edited);
  $("entry").hidden = !edited;
  $("time").hidden = $("time").disabled = sun;
  $("offset").parentNode.hidden = $("offset").disabled = !sun;
  if (edited) offerActions();
  $("place").hidden = !(place || (edited && sun) || entries.some((entry) => bySun(entry.at)));
  PLACE.forEach((input, n) => show(input, place?.[n] ?? ""));
});

$("add-entry").onclick = async () => (light.schedule || (await attempt(loadSchedule))) && openEntry({});
$("own-zone").onclick = () => attempt(() => askSchedule({ zone: ownZone() }));
$("when").onchange = render;
$("cancel-entry").onclick = closeEntry;
$("entry").onsubmit = async (event) => {
  event.preventDefault();
  if ($("entry").saving) return;
  const when = $("when").value, action = $("action").value, old = edited;
  const entry = {
    ...(bySun(when) ? { at: when, offset: +$("offset").value } : { at: $("time").value }),
    ...(action[0] === "=" ? { preset: action.slice(1) } : { do: action }),
    days: DAYS.filter((_, n) => $("days").children[n].ariaPressed === "true"),
    paused: old.paused,
  };
  $("entry").saving = true;
  if (await changeEntries(old, (entries, at) => (at < 0 ? [...entries, entry] : entries.map((one, n) => (n === at ? entry : one))))) closeEntry();
  $("entry").saving = false;
};
$("place").oninput = ({ target }) => (target.unsent = true);
$("place").onsubmit = async (event) => {
  event.preventDefault();
  const values = () => PLACE.map((input) => +input.value), place = values();
  if (!(await attempt(() => askSchedule({ place }))) || !same(place, values())) return;
  for (const input of PLACE) input.unsent = false;
};
