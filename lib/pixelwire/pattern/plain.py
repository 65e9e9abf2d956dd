"""Calls a pattern's function with floats, an LED at a time. This defines the picture."""

from ..support import const
from .colours import Tint
from .where import Cursor, cursors

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from ..pixels.canvas import Canvas
    from .places import Places

BLACK = (0, 0, 0, 0)
# How the runtimes speak of arithmetic with no answer, where they raise no ArithmeticError.
_NO_ANSWER = ("complex", "domain", "NaN")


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
            colour = self.colour(led, t)
            for channel in range(bpp):
                buf[led * bpp + channel] = colour[channel]

    def colour(self, led: int, t: float) -> "tuple[int, ...]":
        """Red, green, blue and white, from 0 to 255. Arithmetic with no answer gives black."""
        cursor = self._cursor
        cursor.led = led
        cursor.row, cursor.column = divmod(led, self.canvas.width)
        x, y = self.places.of(led)
        cursors.append(cursor)
        try:
            red, green, blue, white = levels_of(self.function(x, y, t, **self.options))
            return _step(red), _step(green), _step(blue), _step(white)
        except ArithmeticError:
            return BLACK
        except (TypeError, ValueError) as error:
            for word in _NO_ANSWER:
                if word in str(error):
                    return BLACK
            raise
        finally:
            cursors.pop()


def levels_of(colour: object) -> "tuple[float, ...]":
    if isinstance(colour, Tint):
        return colour.token
    if isinstance(colour, (tuple, list)) and 3 <= len(colour) <= 4:
        return (tuple(colour) + (0,))[:4]
    raise TypeError(
        "a pattern returns a colour, such as hsv(x) or rgb(x, 0, 0), not %r" % (colour,)
    )


def _step(level: float) -> int:
    return 255 if level >= 1 else int(level * 255 + 0.5) if level > 0 else 0
