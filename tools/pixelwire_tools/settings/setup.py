"""What a phone may change of a light whose settings have no [wifi]."""

import json

from pixelwire.console import settings as on_board
from pixelwire.console import setup
from pixelwire.console.setup.owner import FORMAT
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import layouts, strips
from pixelwire_tools.toml_file import Table

_USUAL_MOST_LEDS = 300  # which every board that serves can hold


def is_from_a_phone(settings: Table) -> bool:
    return "web" in settings and "wifi" not in settings


def check(settings: Table, runtime: str) -> None:
    if not is_from_a_phone(settings):
        return
    if runtime == "circuitpython":
        raise UsageError("[web] needs a [wifi] table here: set-up from a phone needs MicroPython")
    if "allow" in settings["web"]:
        raise UsageError("[web] allow needs a [wifi] table: it would keep a phone from set-up")
    most, first = settings["web"].get("most_leds"), settings["strips"][0]
    if most and not _is_countable(settings):
        raise UsageError("[web] most_leds is for one plain row of LEDs, with no lamps")
    if most and most < first["leds"]:
        raise UsageError(f"[web] most_leds is at least the strip's own {first['leds']}")
    if most:
        with strips.as_usage_error("[web] most_leds: "):
            strips.unwired(first | {"leds": most})


def at_its_longest(settings: Table) -> list[Table]:
    """The strips, with as many LEDs as an owner may enter."""
    listed = settings.get("strips", [])
    most = _most_leds(settings) if "web" in settings and listed else 0
    return [listed[0] | {"leds": most}] if most else list(listed)


def files(settings: Table) -> dict[str, bytes]:
    """Also beside [wifi], since what an owner has once entered still holds."""
    web, first = on_board.web_of(settings), settings["strips"][0]
    limits = {key: web[key] for key in ("name", "hostname", "port")}
    limits |= {"leds": first["leds"], "most_leds": _most_leds(settings)}
    limits |= {"order": strips.unwired(first).order, "format": FORMAT}
    return {setup.LIMITS: json.dumps(limits, ensure_ascii=False).encode()}


def _is_countable(settings: Table) -> bool:
    first, *others = settings["strips"]
    shaped = first.keys() & layouts.SCHEMA.keys() or len(strips.pins(first, "data")) > 1
    return not (others or shaped or settings.get("lamp"))


def _most_leds(settings: Table) -> int:
    """Or 0 where the count is fixed. Dark LEDs draw current too, so `max_ma` sets a limit."""
    if not _is_countable(settings):
        return 0
    first = settings["strips"][0]
    idle_ma = strips.unwired(first).part.idle_ma
    within_budget = int(first["max_ma"] / idle_ma) - 1 if "max_ma" in first and idle_ma else 2**16
    usual = max(min(_USUAL_MOST_LEDS, within_budget), first["leds"])
    return int(settings["web"].get("most_leds", usual))
