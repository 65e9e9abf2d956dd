"""The shape of a strip of the settings: a matrix, or a map."""

from array import array

from ..pixels.grid import places_in
from ..support import MOST_LEDS, const
from ..support.checks import whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ..support.json_file import Table

_WIRING = ("serpentine", "columns", "flip_x", "flip_y", "rotate", "panel", "panel_serpentine")


def sources_of(entry: "Table") -> "tuple[array[int], int, int]":
    """What `Mapped` is laid out with."""
    places, width, height = layout_of(entry)
    sources = array("H", range(_count(entry)))
    for led in range(len(sources)):
        sources[led] = width * height
    for cell, led in enumerate(places):
        if led >= 0:
            sources[led] = cell
    return sources, width, height


def layout_of(entry: "Table") -> "tuple[Iterable[int], int, int]":
    """Each cell's LED along the wire, and the width and the height in cells."""
    leds, listed = _count(entry), entry.get("map")
    wiring = {key: entry[key] for key in _WIRING if key in entry}
    if listed and wiring or not (listed or "width" in entry):
        raise ValueError("a matrix needs its width, and either its wiring or a map")
    cells = len(listed) if listed else leds
    width = whole("width", entry.get("width", cells), 1, MOST_LEDS)
    height = whole("height", entry.get("height", cells // width or 1), 1, MOST_LEDS // width)
    if width * height > cells or width * height < cells and (listed or "height" not in entry):
        raise ValueError("%d by %d is %d LEDs, not %d" % (width, height, width * height, cells))
    if listed:
        return [whole("an LED of the map", led, -1, leds - 1) for led in listed], width, height
    return places_in(width, height, **wiring), width, height


def _count(entry: "Table") -> int:
    data = entry.get("data")
    return whole("leds", entry["leds"], 1, MOST_LEDS) * (len(data) if isinstance(data, list) else 1)
