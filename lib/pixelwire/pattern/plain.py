"""Calls a pattern's function with floats, an LED at a time. This defines the picture."""

from ..compiled import Course
from ..pixels.levels import levels_of, step
from ..support import const
from .where import Cursor, cursors

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from ..pixels.canvas import Canvas
    from .where import Places

BLACK = (0, 0, 0, 0)
# How the runtimes speak of arithmetic with no answer, where they raise no ArithmeticError.
_NO_ANSWER = ("complex", "domain", "NaN", "expected a nonneg", "expected a positive", "range from")


class Plain:
    def __init__(
        self,
        function: "Callable[..., object]",
        options: "dict[str, object]",
        canvas: "Canvas",
        places: "Places",
        course: "Course | None" = None,
    ) -> None:
        self.function, self.options, self.canvas, self.places = function, options, canvas, places
        self.course = course or Course(canvas)
        self._cursor = Cursor(canvas.width, canvas.height, self.course)

    def paint(self, leds: "Iterable[int]", ms: int) -> None:
        buf, bpp, t = self.canvas.buf, self.canvas.bpp, ms / 1000
        for led in leds:
            colour = self.colour(led, t)
            for channel in range(bpp):
                buf[led * bpp + channel] = colour[channel]

    def try_out(self, options: "dict[str, object]", every_led: bool) -> None:
        """A function that is left to floats may count its calls, and must stay in step."""
        trial = Plain(self.function, options, self.canvas, self.places, self.course)
        for led in range(self.canvas.count if every_led else 1):
            trial.colour(led, 0.0)

    def announce(self, reason: str) -> None:
        name = getattr(self.function, "__name__", "this pattern")
        print("pixelwire: a board plays %s slowly, as plain Python, because %s" % (name, reason))

    def colour(self, led: int, t: float) -> "tuple[int, ...]":
        """Red, green, blue and white, from 0 to 255. Arithmetic with no answer gives black."""
        cursor = self._cursor
        cursor.led = led
        cursor.row, cursor.column = divmod(led, self.canvas.width)
        x, y, cursor.z = self.places.of(led)
        cursors.append(cursor)
        try:
            red, green, blue, white = levels_of(self.function(x, y, t, **self.options), self.course)
            return step(red), step(green), step(blue), step(white)
        except ArithmeticError:
            return BLACK
        except (TypeError, ValueError) as error:
            for word in _NO_ANSWER:
                if word in str(error):
                    return BLACK
            raise
        finally:
            cursors.pop()
