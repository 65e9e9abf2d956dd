"""Waves and slopes that lie across a canvas, and slide. Places and shifts are in `TURN`s."""

from array import array

from ..kernels import layers
from ..pixels.brush import reordered
from ..support import const
from .cycle import TURN, WAVE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from .._types import ReadOnly
    from ..pixels.canvas import Canvas

SLOPE = bytes(range(256))
_MIDDLE = const(8 * 65536)  # a place is kept in 16 bits, as so much more than it is
_SHIFT = const(1)  # places in the job, and what the kernel takes off each
_GAIN = const(2)
_NO_SHIFT = const(1 << 24)
_NO_GAIN = const(1 << 12)


class SlidingLayer:
    """Each LED has a place on a curve of 256 bytes, which is one turn long.

    A curve that does not wrap stays at its end values.
    """

    def __init__(self, places: "Iterable[int]", curve: bytes = WAVE, wraps: bool = True) -> None:
        self._places = array("H")
        append = self._places.append
        for place in places:
            place = place + _MIDDLE >> 4
            if place >> 16 and not wraps:
                place = 0xFFFF if place > 0 else 0
            append(place & 0xFFFF)
        self._curve, self._wraps = curve, wraps
        self._field = bytearray(len(self._places))
        self._job = array("i", (len(self._places), 0, 0, wraps))

    def at(self, shift: int, push: "ReadOnly | None" = None, gain: int = 0) -> bytearray:
        """Its byte for each LED. With a gain of 256, a `push` of 255 moves an LED on by a turn."""
        self._job[_SHIFT] = (shift % TURN if self._wraps else shift) - _MIDDLE + _NO_SHIFT
        self._job[_GAIN] = gain + _NO_GAIN
        layers.trace(self._field, self._curve, self._places, push or self._field, self._job)
        return self._field


def dim(canvas: "Canvas", levels: "ReadOnly", least: int = 0) -> None:
    """Dim each LED to its level, but to no less than `least` 256ths."""
    layers.dim(canvas.buf, levels, canvas.bpp, canvas.count, least)


def restyled(palette: "ReadOnly", bpp: int, entries: bytes, levels: bytes) -> memoryview:
    """A palette of these 256 entries of another, each dimmed to its level."""
    colours = reordered(palette, bpp, entries)
    layers.dim(colours, levels, bpp, 256, 0)
    return colours


def centred(
    canvas: "Canvas", measure: "Callable[[int, int], int]", side: int = 0
) -> "Iterator[int]":
    """`measure` of how far each LED is to the right of the middle, and above it.

    One turn is `side` LEDs, or else the longer side.
    """
    width, height = canvas.width, canvas.height
    side = side or max(width, height)
    for row in range(height):
        y = (height - 1 - 2 * row) * (TURN // 2) // side
        for halves in range(1 - width, width, 2):
            yield measure(halves * (TURN // 2) // side, y)


def distance(x: int, y: int) -> int:
    """In whole numbers, so that every runtime has the same."""
    x, y = (x if x > 0 else -x) >> 4, (y if y > 0 else -y) >> 4
    if not (x and y):
        return x + y << 4
    square = x * x + y * y
    guess = (x + y + square // (x + y)) // 2
    return (guess + square // guess) // 2 << 4


def bearing(x: int, y: int) -> int:
    """The angle from the right, anticlockwise. It is right to a thousandth of a turn."""
    across, up = abs(x), abs(y)
    slope = min(across, up) * 1024 // (max(across, up) or 1)
    angle = slope * 8 + slope * (1024 - slope) // 368
    angle = TURN // 4 - angle if up > across else angle
    angle = TURN // 2 - angle if x < 0 else angle
    return -angle if y < 0 else angle
