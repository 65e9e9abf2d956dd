"""The words that say which LED is being drawn, and on what."""

from ..support import const
from .colours import Tint

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..compiled.course import Course

# So much below a byte, a colour that is kept stays as it is, and one that fades reaches black.
ROUNDED_DOWN = 0.499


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


def previous() -> Tint:
    """The LED's colour in the last frame, which at first is black."""
    course, at = cursors[-1].course, cursors[-1].led
    if not course:
        return Tint(0, 0, 0)
    steps = course.last()[at * course.canvas.bpp : (at + 1) * course.canvas.bpp]
    return Tint(*[max(step - ROUNDED_DOWN, 0.0) / 255 for step in steps])
