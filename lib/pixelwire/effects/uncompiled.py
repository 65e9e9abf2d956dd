"""Patterns as plain Python, for a board that has no RAM for their compiler beside the server."""

from ..compiled import Course
from ..pattern.plain import Plain
from ..pattern.where import Places
from ..pixels.canvas import Canvas
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels import Row

_LEDS_IN_A_DRAW = const(30)  # about 25 ms on a Pico, so that requests are answered in between


class Uncompiled:
    """Works a picture out over several calls, and shows it once it is whole."""

    def __init__(
        self,
        row: "Row",
        function: "Callable[..., object]",
        options: "dict[str, object]",
        course: "Course | None" = None,
    ) -> None:
        self._canvas = row.canvas
        self._next = Canvas(memoryview(bytearray(len(row) * row.bpp)), row.bpp, row.canvas.width)
        places, course = Places(self._canvas, None), course or Course(self._canvas)
        self.plain = Plain(function, options, self._next, places, course)
        self.each_frame = getattr(function, "__globals__", {}).get("each_frame")
        self._done = self._ms = 0
        if not self.each_frame:  # which may be what sets its globals
            self.plain.colour(0, 0.0)  # so that a broken one is refused

    def draw(self, ms: int) -> None:
        course = self.plain.course
        if self.advance(ms if self._done else course.begin(ms, self.each_frame)):
            course.end()

    def advance(self, ms: int) -> bool:
        """Work a little more out, and say whether that has put a new picture on the canvas."""
        if not self._done:
            self._ms = ms
        in_bytes = self.plain.course.in_bytes
        stop = min(self._done + _LEDS_IN_A_DRAW, self._next.count)
        self.plain.paint(range(self._done, stop), self._ms)
        if in_bytes is not self.plain.course.in_bytes:  # so that all LEDs have one scale
            self._done = 0
            return False
        self._done = stop % self._next.count
        if not self._done:
            self._canvas.buf[:] = self._next.buf
        return not self._done
