"""Where each LED is, and the words that say which one is being drawn."""

from array import array

from ..support import const
from ..support.checks import number
from .colours import Tint
from .maths import random_at

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ..compiled import Course
    from ..pixels.canvas import Canvas

# So much below a byte, a colour that is kept stays as it is, and one that fades reaches black.
ROUNDED_DOWN = 0.499
_FARTHEST = 30_000
_FORMS = "a place is (x, y) or (x, y, z), not %r"


class Places:
    """A canvas's rows and columns, or else the "x", "y" and "z" that were `listed` for each LED."""

    at_most = False  # whether the canvas may turn out to be smaller

    def __init__(self, canvas: "Canvas", places: "Iterable[Sequence[float]] | None") -> None:
        self.count, self.width, self.height = canvas.count, canvas.width, canvas.height
        places = canvas.scatter if places is None else places
        self.listed = {} if places is None else {axis: array("f") for axis in "xyz"}
        for place in () if places is None else places:
            if not hasattr(place, "__getitem__") and not isinstance(place, (tuple, list)):
                raise TypeError(_FORMS % (place,))
            if not 2 <= len(place) <= 3:
                raise ValueError(_FORMS % (place,))
            for axis, value in zip("xyz", list(place) + [0]):
                self.listed[axis].append(number("a place's " + axis, value, -_FARTHEST, _FARTHEST))
        if self.listed and len(self.listed["x"]) != self.count:
            found = len(self.listed["x"])
            raise ValueError("%d LEDs need as many places, not %d" % (self.count, found))

    def of(self, led: int) -> "tuple[float, float, float]":
        listed = self.listed
        if listed:
            return listed["x"][led], listed["y"][led], listed["z"][led]
        return led % self.width / self.width, led // self.width / self.height, 0.0

    def bounds(self, name: str) -> "tuple[float, float]":
        """The least and the most of "led", "column" or "row", or of what is listed."""
        if name in self.listed:
            return min(self.listed[name]), max(self.listed[name])
        return 0, {"led": self.count, "column": self.width, "row": self.height}[name] - 1


class Cursor:
    """The canvas that a pattern is drawing, and the LED that it has reached."""

    def __init__(self, width: int, height: int, course: "Course | None" = None) -> None:
        self.size, self.course = (width, height), course
        self.led = self.column = self.row = 0
        self.z = 0.0


# The last is the one in use: a timer may draw one pattern in the middle of another.
cursors = [Cursor(1, 1)]


def canvas_size() -> "tuple[int, int]":
    """The width and the height, in LEDs."""
    return cursors[-1].size


def led() -> int:
    """The LED's number in its strip or view."""
    return cursors[-1].led


def column() -> int:
    return cursors[-1].column


def row() -> int:
    return cursors[-1].row


def z() -> float:
    """The third number of the LED's place, or 0."""
    return cursors[-1].z


def led_random(seed: float = 0) -> float:
    """The LED's own value from 0 up to 1. Each whole `seed` gives another."""
    return random_at(led(), seed)


def previous() -> Tint:
    """The LED's colour in the last frame, which at first is black."""
    course, at = cursors[-1].course, cursors[-1].led
    if not course:
        return Tint(0, 0, 0)
    steps = course.last()[at * course.canvas.bpp : (at + 1) * course.canvas.bpp]
    return Tint(*[max(step - ROUNDED_DOWN, 0.0) / 255 for step in steps])
