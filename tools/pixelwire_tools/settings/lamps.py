"""The [[lamp]] tables. They are judged by building the real panel."""

import re

from pixelwire.controls.lamps import OTHER_KEYS, STATES, state_of
from pixelwire.indicators import Panel
from pixelwire.support.checks import whole
from pixelwire_tools import toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import arguments, strips, units, wiring
from pixelwire_tools.toml_file import Table

_WHOLE = (int, "a whole number")
_COLOUR = ((str, int, list), 'a name such as "red", 0xFF0000 or [255, 0, 0]')
_SCHEMA: toml_file.Schema = {
    "name": (str, "a name in quotes"),
    "leds": ((int, str, list), 'an LED\'s number from 0, or a range such as "2-5"'),
    "strip": _WHOLE,
    "state": (str, 'a name such as "blink"'),
    "colour": _COLOUR,
    "color": _COLOUR,
    "period_ms": _WHOLE,
    "on_ms": _WHOLE,
    "pause_ms": _WHOLE,
    "count": _WHOLE,
    "share": ((int, float), 'a number from 0 to 1, or a percentage such as "50%"'),
    "pin": ((int, str), "a GPIO number"),
    "active_high": (bool, "true or false"),
}


def tidy(given: Table) -> Table:
    table = {key: units.plain(key, value) for key, value in given.items()}
    toml_file.check(table, _SCHEMA, ["name", "leds"])
    lamp = {key: table.pop(key) for key in OTHER_KEYS if key in table}
    lamp["leds"] = _leds(lamp["leds"])
    if "pin" in lamp:
        lamp["pin"] = wiring.one_pin(lamp["pin"])
    state = str(lamp.get("state", "steady")).strip().lower()
    if state not in STATES:
        raise UsageError(toml_file.unknown("state", state, STATES))
    if state == "steady" and "share" in table:
        raise UsageError('a share goes with state = "level"')
    if table or "state" in lamp or "pin" in lamp:
        lamp |= arguments.fit(table, STATES[state], f"key of a {state} lamp") | {"state": state}
    return arguments.with_plain_colours(lamp)


def check(settings: Table) -> None:
    lamps = settings.get("lamp", ())
    for at, lamp in enumerate(lamps, 1):
        with strips.as_usage_error(f"lamp {at}: "):
            number = whole("strip", lamp.get("strip", 1), 1, len(settings["strips"]))
            earlier = [other for other in lamps[: at - 1] if other.get("strip", 1) == number]
            if any(other["name"] == lamp["name"] for other in earlier):
                raise UsageError(f"there is already a lamp called {lamp['name']!r}")
            strip = strips.unwired(settings["strips"][number - 1])
            panel = Panel(strip, {one["name"]: one["leds"] for one in [*earlier, lamp]})
            panel.set(lamp["name"], state_of(lamp) or 0)


def _leds(value: object) -> list[int]:
    """As in 3, "2-5", "5-2" or [0, 7]."""
    leds: list[int] = []
    text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    for item in re.split(r"[\s,]+", re.sub(r"\s*[-\u2013]\s*", "-", text.strip())):
        if not (match := re.fullmatch(r"([0-9]{1,5})(?:-([0-9]{1,5}))?", item)):
            raise UsageError(f"leds is {_SCHEMA['leds'][1]}, not {value!r}")
        first, last = int(match[1]), int(match[2] or match[1])
        leds += range(first, last + 1) if first <= last else range(first, last - 1, -1)
    return leds
