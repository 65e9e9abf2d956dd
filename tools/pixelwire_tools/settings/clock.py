"""The [clock] and [[schedule]] tables, and what a board is given of them."""

import datetime
import difflib
import json
import re
import zoneinfo

from pixelwire.schedule import entries, plan
from pixelwire.schedule.zone import CYCLE, DAY
from pixelwire_tools import toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips
from pixelwire_tools.toml_file import Table

_DEGREES = ((int, float), "a number of degrees, such as 52.5 or -0.1")
_CLOCK: toml_file.Schema = {
    "zone": (str, 'a name such as "Europe/Berlin"'),
    "latitude": _DEGREES,
    "longitude": _DEGREES,
    "server": (str, "a time server's name or address in quotes"),
}
_ENTRY: toml_file.Schema = {
    "at": ((str, datetime.time), 'a time such as "07:30", or "sunrise" or "sunset"'),
    "offset": (int, "a whole number of minutes"),
    "days": ((str, list), 'days such as "mon-fri" or ["sat", "sun"]'),
    "do": (str, '"on" or "off"'),
    "preset": ((str, int), "a preset's name or number"),
    "paused": (bool, "true or false"),
}
_SERVER = re.compile(r"[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63}){0,7}(:[1-9][0-9]{0,4})?")
_TIME = re.compile(r"([0-9]{1,2})(?:[:.]([0-9]{2})(?::00)?)? ?(?:([ap])\.?m\.?)?")
_BY_THE_SUN = re.compile(r"(sunrise|sunset)(?: ?([-+]) ?([0-9]{1,4}) ?(m|min|minutes?|h|hours?)?)?")
_DAY_NAMES = "monday tuesday wednesday thursday friday saturday sunday".split()
_SETS_OF_DAYS = {"weekdays": "mon-fri", "weekend": "sat-sun", "weekends": "sat-sun"}
_SETS_OF_DAYS |= {"daily": "mon-sun"}


def tidy(table: Table) -> Table:
    """An empty table takes the clock away."""
    with strips.as_usage_error("[clock] "):
        toml_file.check(table, _CLOCK)
        tidied = dict(table)
        if "zone" in table:
            tidied["zone"] = _zone_named(table["zone"])
        if ("latitude" in table) != ("longitude" in table):
            raise UsageError("give both latitude and longitude")
        if "latitude" in table:
            entries.place([table["latitude"], table["longitude"]])
        if "server" in table:
            tidied["server"] = server = table["server"].strip().lower()
            if not _SERVER.fullmatch(server) or int(server.partition(":")[2] or 0) > 65_535:
                raise UsageError(f"server is a name or an IPv4 address, not {server!r}")
    return tidied


def tidy_entry(table: Table) -> Table:
    toml_file.check(table, _ENTRY, ["at"])
    entry = table | _moment(table["at"])
    if "offset" in table and entry["offset"] != table["offset"]:
        raise UsageError("give the offset once: in at, or as offset")
    if "days" in table:
        entry["days"] = _days(table["days"])
    if "do" in table:
        entry["do"] = table["do"].strip().lower()
    return entries.entry(entry)


def check(settings: Table, has_own_time: bool) -> None:
    """Refuse what could never fire. The page can supply the time, the zone and the place."""
    clock, listed = settings.get("clock", {}), settings.get("schedule", [])
    with strips.as_usage_error("[[schedule]] "):
        entries.entries(listed)
    if "web" in settings or has_own_time:
        return
    if "server" in clock and "wifi" not in settings:
        raise UsageError("[clock] server needs a [wifi] table, with ssid and password")
    if listed or any("clock" in strip.get("over", ()) for strip in settings["strips"]):
        if not clock.keys() >= {"zone", "server"}:
            raise UsageError(
                "to know the time, it needs [clock] with a zone and a server, or [web]"
            )
    if "latitude" not in clock and any(one["at"] in entries.OF_THE_SUN for one in listed):
        raise UsageError("sunrise and sunset need a latitude and a longitude in [clock]")


def describe(settings: Table, has_own_time: bool) -> str:
    clock, count = settings.get("clock", {}), len(settings.get("schedule", ()))
    source = clock.get("server", "a phone that opens the page, since [clock] names no server")
    source = "this computer" if has_own_time else source
    zone = clock.get("zone", "the phone's zone")
    return f"{count} {'entry' if count == 1 else 'entries'} in {zone}, with the time from {source}"


def files(settings: Table) -> dict[str, bytes]:
    clock = settings.get("clock", {})
    given: Table = {"entries": settings["schedule"]} if "schedule" in settings else {}
    if "zone" in clock:
        given["zone"] = {"name": clock["zone"], "changes": changes_of(clock["zone"])}
    if "latitude" in clock:
        given["place"] = [clock["latitude"], clock["longitude"]]
    content = json.dumps(given | {"format": plan.FORMAT}, separators=(",", ":"), ensure_ascii=False)
    return {plan.GIVEN: content.encode()} if given else {}


def changes_of(name: str) -> list[int]:
    """As `pixelwire.schedule.zone` takes them, from the start of this year."""
    zone = zoneinfo.ZoneInfo(name)

    def offset_at(minute: int) -> int:
        offset = datetime.datetime.fromtimestamp(60 * minute, zone).utcoffset()
        return int(offset.total_seconds()) // 60 if offset else 0

    year = datetime.datetime(datetime.date.today().year, 1, 1, tzinfo=datetime.UTC)
    first = int(year.timestamp()) // 60
    changes = [first, offset_at(first)]
    for day in range(first, first + CYCLE - DAY, DAY):
        if offset_at(day + DAY) != changes[-1]:
            minute = next(at for at in range(day, day + DAY + 1) if offset_at(at) != changes[-1])
            changes += [minute, offset_at(minute)]
    return changes


def _zone_named(text: str) -> str:
    known = {name.lower(): name for name in zoneinfo.available_timezones()}
    if (name := "_".join(text.lower().split())) not in known:
        near = [full for lower, full in known.items() if lower.endswith(f"/{name}")]
        near += [known[lower] for lower in difflib.get_close_matches(name, known, n=1)]
        hint = f"did you mean {near[0]!r}?" if near else 'it is a name such as "Europe/Berlin"'
        raise UsageError(f"unknown zone {text!r}; {hint}")
    return known[name]


def _moment(at: str | datetime.time) -> Table:
    text = " ".join(str(at).lower().replace("\u2212", "-").replace("\u2013", "-").split())
    if match := _BY_THE_SUN.fullmatch(text):
        event, sign, amount, unit = match.groups(default="")
        minutes = int(sign + amount or 0) * (60 if unit.startswith("h") else 1)
        return {"at": event, "offset": minutes} if amount else {"at": event}
    match = _TIME.fullmatch(text)
    if not match or not (match[2] or match[3]) or match[3] and not 1 <= int(match[1]) <= 12:
        return {}  # `entries` says what it should be
    hour = int(match[1]) % 12 + 12 * (match[3] == "p") if match[3] else int(match[1])
    return {"at": f"{hour}:{match[2] or '00'}"}


def _days(given: str | list[object]) -> list[str]:
    text = " ".join(map(str, given)) if isinstance(given, list) else given
    days = set()
    for item in re.sub(r"\s*[-\u2013]\s*", "-", text.lower()).replace(",", " ").split():
        first, _, last = _SETS_OF_DAYS.get(item, item).partition("-")
        start, stop = _day(first), _day(last or first)
        days |= {entries.DAYS[(start + step) % 7] for step in range((stop - start) % 7 + 1)}
    return sorted(days)


def _day(text: str) -> int:
    for number, name in enumerate(_DAY_NAMES):
        if len(text) >= 2 and name.startswith(text):
            return number
    raise UsageError(toml_file.unknown("day", text, [*entries.DAYS, *_SETS_OF_DAYS]))
