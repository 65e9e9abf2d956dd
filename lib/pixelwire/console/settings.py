"""The settings that `pixelwire deploy` stores on a board. docs/settings.md describes them."""

from ..parts import Part
from ..strip import Strip
from ..support import const, json_file

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..support.json_file import Table

FILE = "pixelwire.json"
FORMAT = 1
NAME, PORT = "pixelwire", 80
# With this file, the board comes back as it was left.
STATE_FILE = "pixelwire-state.json"
OWNER_FILE = "pixelwire-owner.json"  # what has been entered from a phone
_SHAPE = "width height map serpentine columns flip_x flip_y rotate panel panel_serpentine".split()


def load() -> "Table":
    """The stored settings. Raises ValueError with the cause where there are none to use."""
    settings = json_file.read(FILE, FORMAT)
    if settings is None:
        raise ValueError("there is no " + FILE)
    if not isinstance(settings.get("strips"), list):
        raise ValueError(FILE + ' has no "strips" list')
    return settings


def make_strip(entry: "Table", **extra: "Any") -> Strip:
    """The strip that one entry of "strips" describes."""
    _take_options(entry, extra)
    if "places" in entry:
        from ..effects.scatter import scatter_of

        strip = Strip(part_of(entry), entry["leds"], **extra)
        strip.canvas.scatter = scatter_of(entry["places"], len(strip))
        return strip
    if not any(key in entry for key in _SHAPE):
        return Strip(part_of(entry), entry["leds"], **extra)
    from .mapped import Mapped
    from .shape import sources_of

    layout = sources_of(entry)
    return Mapped(part_of(entry), entry["leds"], **extra).laid_out(*layout)


def _take_options(entry: "Table", options: "Table") -> None:
    for key in ("part", "leds"):
        if key not in entry:
            raise ValueError(key + " is missing")
    for key, value in entry.items():
        if key not in ["part", "leds", "effect", "over", "places"] + _SHAPE:
            options[key] = value


def part_of(entry: "Table") -> "str | Part":
    part = entry["part"]
    if not isinstance(part, dict):
        return part
    figures: "Table" = {key: tuple(x) if isinstance(x, list) else x for key, x in part.items()}
    return Part(**figures)


def effect_of(entry: "Table") -> "tuple[str, Table]":
    """The start-up effect's name and options."""
    effect = entry.get("effect", "selftest")
    options = dict(effect) if isinstance(effect, dict) else {"name": effect}
    return options.pop("name"), options


def over_of(entry: "Table") -> "tuple[str, Table]":
    """The text or the picture that is drawn over whatever plays."""
    options: "Table" = dict(entry["over"], over=True)
    return options.pop("picture", "scrolling_text"), options


def uses_wifi(stored: "Table") -> bool:
    stream = stored.get("stream") or {}
    asks_the_time = "server" in stored.get("clock", ())
    return "web" in stored or asks_the_time or bool(stream) and stream.get("protocol") != "adalight"


def web_of(stored: "Table") -> "Table":
    """The [web] table with its defaults, and as `max_ma` the strips' whole budget, or 0."""
    web, budgets = stored["web"], [strip.get("max_ma") for strip in stored["strips"]]
    budget_ma = round(sum(budgets)) if all(budgets) else 0
    return dict({"name": NAME, "port": PORT}, **dict(web, hostname=hostname(web), max_ma=budget_ma))


def hostname(web: "Table") -> str:
    """The light's name as a network takes it: "Desk lamp" is desk-lamp."""
    name = web.get("hostname") or web.get("name", NAME)
    letters = [c if "a" <= c <= "z" or "0" <= c <= "9" else " " for c in name.lower()]
    return "-".join("".join(letters).split()) or NAME


def blame(what: str, error: Exception) -> None:
    print("pixelwire: %s of %s: %s" % (what, FILE, cause(error)))


def cause(error: Exception) -> str:
    return "there is not enough RAM" if isinstance(error, MemoryError) else str(error)
