"""A strip's shape: the keys of a matrix, WLED's ledmap.json, or a table of places."""

import base64
import json
from pathlib import Path

from pixelwire.effects.scatter import COLUMNS
from pixelwire.support import MOST_LEDS
from pixelwire.support.checks import whole
from pixelwire_tools import small_file, toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import scatter
from pixelwire_tools.settings.places_csv import read_places
from pixelwire_tools.toml_file import Table

_WHOLE = (int, "a whole number")
_SWITCH = (bool, "true or false")
SCHEMA: toml_file.Schema = {
    "width": _WHOLE,
    "height": _WHOLE,
    **dict.fromkeys(("serpentine", "columns", "flip_x", "flip_y", "panel_serpentine"), _SWITCH),
    "rotate": (int, "0, 90, 180 or 270"),
    "panel": (list, "one panel's [width, height]"),
    "map": (list, "a list of LEDs' numbers"),
    "places": (dict, "a file's name in quotes"),
}
_MOST_BYTES = 1024 * small_file.KB


def expanded(table: Table, folder: Path) -> Table:
    """With the content of the file that `places` names, in place of that key."""
    if "places" not in table:
        return table
    name = table["places"]
    if not isinstance(name, str):
        raise UsageError(f'places is a file\'s name in quotes, as in "ledmap.json", not {name!r}')
    if given := sorted(table.keys() & SCHEMA.keys() - {"width", "height", "places"}):
        raise UsageError(f"places gives the whole layout, so leave out {', '.join(given)}")
    path = folder / Path(name.strip()).expanduser()
    try:
        text = small_file.text_of(small_file.read(path, _MOST_BYTES, "a map of LEDs"))
        is_json = path.suffix.lower() == ".json" or text.lstrip("\ufeff \t\r\n")[:1] in ("{", "[")
        found = _ledmap(text) if is_json else {"places": scatter.stored(read_places(text))}
    except OSError as error:
        raise UsageError(f"places: cannot read {path}: {error.strerror}") from None
    except (TypeError, ValueError, RecursionError) as error:
        raise UsageError(f"places: {path}: {error}") from None
    if "places" in found and (given := sorted(table.keys() & {"width", "height"})):
        raise UsageError(f"places gives the whole layout, so leave out {', '.join(given)}")
    return found | {key: value for key, value in table.items() if key != "places"}


def is_shaped(strip: Table) -> bool:
    return bool(strip.keys() & {"width", "map"})


def leds_in(strip: Table) -> int:
    """As many as its layout tells of, or 0."""
    if "places" in strip:
        return len(base64.b64decode(strip["places"]["table"])) // 2 // COLUMNS
    if "map" in strip:
        return max((led + 1 for led in strip["map"] if isinstance(led, int)), default=0)
    return int(strip.get("width", 0) * strip.get("height", 0))


def describe(strip: Table) -> list[str]:
    if "places" in strip:
        return ["each at its place, with a front of {width} by {height}".format(**strip["places"])]
    shown = [key if strip[key] is True else f"{key} {strip[key]}" for key in SCHEMA if key in strip]
    return [f"a map of {len(strip['map'])}" if one.startswith("map") else one for one in shown]


def _ledmap(text: str) -> Table:
    try:
        table = json.loads(text.strip("\ufeff \t\r\n\0\x1a"))
    except ValueError:
        raise ValueError('it is not JSON, as in {"width": 2, "map": [0, 1, 3, 2]}') from None
    table = {"map": table} if isinstance(table, list) else table
    if not (isinstance(table, dict) and isinstance(table.get("map"), list) and table["map"]):
        raise ValueError('it has no "map", the list of LEDs in the order of the picture')
    # WLED takes any negative number for a gap, and so the same in 16 bits.
    leds = [whole("each of its LEDs", led, -(2**15), 2**16 - 1) for led in table["map"]]
    sizes = {k: whole(k, table[k], 1, MOST_LEDS) for k in ("width", "height") if table.get(k)}
    return sizes | {"map": [led if 0 <= led < 2**16 - 1 else -1 for led in leds]}
