"""Calls a pattern's function with floats, an LED at a time. This defines the picture."""

from .colours import Light
from .where import Cursor, cursors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from ..pixels.canvas import Canvas
    from .places import Places

_BLACK = (0, 0, 0, 0)


class Plain:
    def __init__(
        self,
        function: "Callable[..., object]",
        options: "dict[str, object]",
        canvas: "Canvas",
        places: "Places",
    ) -> None:
        self.function, self.options, self.canvas, self.places = function, options, canvas, places
        self._cursor = Cursor(canvas.width, canvas.height)

    def paint(self, leds: "Iterable[int]", ms: int) -> None:
        buf, bpp, t = self.canvas.buf, self.canvas.bpp, ms / 1000
        for led in leds:
            levels = self.levels(led, t)
            for channel in range(bpp):
                level = levels[channel]
                if isinstance(level, complex):  # a negative number to a fractional power
                    level = 0
                buf[led * bpp + channel] = 255 if level >= 1 else _step(level)

    def levels(self, led: int, t: float) -> "tuple[float, ...]":
        """Red, green, blue and white. An LED whose arithmetic has no answer is black."""
        x, y = self.places.of(led)
        self._cursor.led = led
        cursors.append(self._cursor)
        try:
            return levels_of(self.function(x, y, t, **self.options))
        except ArithmeticError:
            return _BLACK
        finally:
            cursors.pop()


def levels_of(colour: object) -> "tuple[float, ...]":
    if isinstance(colour, Light):
        return colour.red, colour.green, colour.blue, colour.white
    if isinstance(colour, (tuple, list)) and 3 <= len(colour) <= 4:
        return (tuple(colour) + (0,))[:4]
    raise TypeError(
        "a pattern returns a colour, such as hsv(x) or rgb(x, 0, 0), not %r" % (colour,)
    )


def _step(level: float) -> int:
    return int(level * 255 + 0.5) if level > 0 else 0
