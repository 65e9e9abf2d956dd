"""Patterns as plain Python, for a board that has no RAM for their compiler beside the server."""

from ..pattern.places import Places
from ..pattern.plain import Plain
from ..pixels.canvas import Canvas
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels import Row

_LEDS_IN_A_DRAW = const(30)  # about 25 ms on a Pico, so that requests are answered in between


class Uncompiled:
    """Works a picture out over several calls, and shows it once it is whole."""

    def __init__(self, row: "Row", function: "Callable[..., object]", **options: object) -> None:
        self._canvas = row.canvas
        self._next = Canvas(memoryview(bytearray(len(row) * row.bpp)), row.bpp)
        self._plain = Plain(function, options, self._next, Places(self._next, None))
        self._plain.colour(0, 0.0)  # so that a broken one is refused
        self._done = self._ms = 0

    def draw(self, ms: int) -> None:
        if not self._done:
            self._ms = ms
        stop = min(self._done + _LEDS_IN_A_DRAW, self._next.count)
        self._plain.paint(range(self._done, stop), self._ms)
        self._done = stop % self._next.count
        if not self._done:
            self._canvas.buf[:] = self._next.buf
            self._canvas.push()
