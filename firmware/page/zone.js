// This device's time zone, in the form that the light keeps: see pixelwire/schedule/zone.py.

const DAY = 1440, CYCLE = 14726880; // minutes

// As this browser spells it, or nothing if it does not know it. With no name, its own.
export function zoneCalled(timeZone) {
  try {
    return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

export function ownZone() {
  const offsetAt = (minute) => -new Date(60000 * minute).getTimezoneOffset();
  const first = Date.UTC(new Date().getFullYear()) / 60000, changes = [first, offsetAt(first)];
  for (let day = first; day < first + CYCLE - DAY; day += DAY) {
    if (offsetAt(day + DAY) === changes.at(-1)) continue;
    let minute = day;
    while (offsetAt(minute) === changes.at(-1)) minute++;
    changes.push(minute, offsetAt(minute));
  }
  return { name: zoneCalled() ?? "Local time", changes };
}
