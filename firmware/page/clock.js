// The light's schedule and clock, as /schedule.json has them. Asking costs a small board RAM and time.

import { ask, follower } from "./connection.js";
import { light, views } from "./light.js";
import { alike } from "./store.js";
import { ownZone } from "./zone.js";

const AGREED_S = 5;
let toldAt; // the start of the light at which this page last offered its time

export async function askSchedule(change) {
  light.schedule = { ...(await ask("schedule.json", change)), at: Date.now(), starts: light.starts };
}

// The time is offered once, or two pages that disagree would correct each other for ever.
export async function loadSchedule() {
  await askSchedule();
  const { now, source, zone, fault } = light.schedule, own = Math.round(Date.now() / 1000), change = {};
  if (source !== "ntp" && toldAt !== light.starts && Math.abs(now - own) > AGREED_S) change.now = own;
  if (!zone && !fault) change.zone = ownZone();
  // If that is refused, the card says what the light lacks.
  if (change.now || change.zone) await askSchedule(change).catch(() => {});
  if (light.schedule.now) toldAt = light.starts;
}

export const uses = ({ preset }, { id, n }) => (typeof preset === "string" ? alike(preset, n) : preset === id);

// As they are now, with no request to a light that has no schedule.
export async function currentEntries() {
  if (!light.info.schedule && !light.schedule) return [];
  await askSchedule();
  return light.schedule.entries;
}

views.push(() => {
  if (light.schedule?.starts !== light.starts) light.schedule = null;
}, follower(() => light.info.schedule, loadSchedule));

export async function renameInSchedule(preset, name) {
  const entries = preset.n === name ? [] : await currentEntries();
  const named = (entry) => typeof entry.preset === "string" && uses(entry, preset);
  if (entries.some(named)) await askSchedule({ entries: entries.map((entry) => (named(entry) ? { ...entry, preset: name } : entry)) });
}
