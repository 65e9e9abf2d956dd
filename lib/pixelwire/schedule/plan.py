"""The schedule as it is stored, and when each of its entries comes next."""

from ..support import SITE, const, json_file
from . import entries
from .zone import DAY, next_change, offset_at, universal

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..light.light import Light
    from ..support.json_file import Table

FILE, FORMAT = json_file.SCHEDULE, 1
GIVEN = SITE + "/schedule.json"  # the settings' part, with the zone as deploy has worked it out
_THURSDAY = const(3)  # 1 January 1970
_DAYS_AHEAD = const(8)


class Plan:
    """What the page has `saved`, over what the settings have `given`.

    The page may edit the settings' entries too. A later deploy then adds or removes only those
    that it has changed.
    """

    def __init__(self, pause: "Callable[[], None]") -> None:
        self._pause, self.fault = pause, ""
        self.given: "Table" = json_file.read(GIVEN, FORMAT) or {}
        pause()
        try:
            self.take(json_file.read(FILE, FORMAT) or {})
        except (TypeError, ValueError) as error:
            cause = str(error) if FILE in str(error) else "%s: %s" % (FILE, error)
            self.fault = cause + ". Mend it or remove it, to change the schedule"
            self.take({})

    def take(self, saved: "Table") -> None:
        now, then = self.given.get("entries", []), entries.entries(saved.get("given", []))
        kept = entries.entries(saved.get("entries", []))
        self._pause()
        self.entries = [one for one in kept if one in now or one not in then]
        self.entries += [one for one in now if one not in then and one not in kept]
        self.zone = entries.zone(saved["zone"]) if "zone" in saved else self.given.get("zone")
        self.place = entries.place(saved["place"]) if "place" in saved else self.given.get("place")
        self.saved = saved

    def next_of(self, entry: "Table", after: int) -> "int | None":
        """Its first minute after that one, if it has any in the coming week."""
        if entry.get("paused") or not self.zone:
            return None
        changes = self.zone["changes"]
        today = (after + offset_at(changes, after)) // DAY
        for day in range(today - 1, today + _DAYS_AHEAD):  # yesterday's sun may set after midnight
            self._pause()
            if entries.DAYS[(day + _THURSDAY) % 7] in entry.get("days", entries.DAYS):
                minute = self._minute_of(entry, day * DAY, changes)
                if minute is not None and minute > after:
                    return minute
        return None

    def _minute_of(self, entry: "Table", midnight: int, changes: "list[int]") -> "int | None":
        if entry["at"] not in entries.OF_THE_SUN:
            return universal(changes, midnight + entries.minutes_of(entry["at"]))
        if not self.place:
            return None
        from .sun import sun_minute

        noon = universal(changes, midnight + DAY // 2)
        minute = sun_minute(noon, self.place[0], self.place[1], entry["at"] == "sunrise")
        return minute and minute + entry.get("offset", 0)


def due(light: "Light", done: int, now: int) -> "tuple[list[Table], int, int | None]":
    """The writes that have come after `done`, the next minute to look, and the zone's offset."""
    plan, come, wake, offset = Plan(light.scheduler.keep_showing), [], now + DAY, None
    for number, entry in enumerate(plan.entries):
        minute = plan.next_of(entry, done)
        if minute is not None and minute <= now:
            come.append((minute, number))
            minute = plan.next_of(entry, now)
        wake = min(wake, minute or wake)
    if plan.zone:
        offset = offset_at(plan.zone["changes"], now)
        wake = min(wake, next_change(plan.zone["changes"], now))
    return [_write_of(plan.entries[number], light) for _, number in sorted(come)], wake, offset


def _write_of(entry: "Table", light: "Light") -> "Table":
    if "do" in entry:
        return {"on": entry["do"] == "on"}
    from ..light.saving import named

    preset = entry["preset"]
    number = named(light.presets, preset) if isinstance(preset, str) else preset
    if not number:
        light.complain("The schedule has missed an entry: there is no preset %r" % preset)
    return {"ps": number} if number else {}
