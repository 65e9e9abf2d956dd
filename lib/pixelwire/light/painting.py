"""WLED's `i`, which sets single LEDs of a segment."""

from ..support import const
from ..support.checks import whole
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .scene import Layer

_LAST_LED = const(65_535)
_MOST_ITEMS = const(2048)  # as many as a body holds


def paint(layer: "Layer", items: object, old: "Layer | None", pause: "Callable[[], None]") -> None:
    """Each colour is for the next LED, for one LED after its number, or for a run after two.

    A segment that was not frozen before starts black.
    """
    assert layer.still
    size, bpp = len(layer.still), layer.strip.bpp
    picture, count = layer.still if old and old.still else bytearray(size), size // bpp
    numbers: "list[int]" = []
    start = 0
    for item in fields.row("i", items, _MOST_ITEMS):
        if isinstance(item, int):
            numbers.append(whole("an LED's number", item, 0, _LAST_LED))
            continue
        start = numbers[0] if numbers else start
        stop = max(numbers[-1] if numbers else 0, start + 1)
        colour = fields.fitted(fields.colour("an LED's colour", item), bpp)
        first, last = min(start, count), min(stop, count)
        picture[first * bpp : last * bpp] = bytes(colour) * (last - first)
        numbers, start = [], stop
        pause()
    layer.still = picture
