"""Soft round lights, which move by fractions of an LED and add up where they meet."""

from array import array

from ..kernels import spots, sweep
from ..pixels.brush import LED
from ..pixels.canvas import Canvas
from ..pixels.channels import channels
from ..pixels.copier import Copier
from ..support import const
from ..support.shuffle import SHUFFLE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour, ReadOnly

ZERO = const(1 << 24)  # is added to a place, so that a kernel meets no negative word
FULL = const(256)  # the level that gives a palette's own colour
STEPS = const(256)  # in a profile: the brightness from the middle out, by distance squared
FINE_STEPS = const(4 * STEPS)  # in one that has thin rings
_FEWEST_LEDS = const(8)
_COUNT = const(0)  # its place in the job
# A spot's words.
_SPOT_X = const(0)
_SPOT_Y = const(1)
_SPOT_RADIUS = const(2)
_SPOT_ENTRY = const(3)
_SPOT_LEVEL = const(4)
_SPOT_WORDS = const(5)
# Under a gamma of 2.2, a spot of this shape gives as much light between two LEDs as on one.
_ROUND = bytearray(b"\xff" + bytes(STEPS - 1))
sweep.gradient(_ROUND, 1, 0, STEPS - 1)


class Spots:
    """Up to `most` at a time. Lengths are in `LED`s, x runs to the right, and y up from the foot.

    A strip is one column, which stands on its first LED.
    """

    def __init__(
        self, canvas: Canvas, palette: "ReadOnly", most: int, profile: "ReadOnly" = _ROUND
    ) -> None:
        self._buf, self._palette, self._profile = canvas.buf, palette, profile
        columns, rows = upright(canvas)
        self.right, self.top = (columns - 1) * LED, (rows - 1) * LED  # the last LED's middle
        if canvas.count < _FEWEST_LEDS:  # there is no room to move, so they show the foot of more
            self.top = (_FEWEST_LEDS - 1) * LED
        self.words = array("i", range(_SPOT_WORDS * most))  # from bytes, it would be in RAM twice
        self.count, self._most = 0, most
        coarse = 0 if len(profile) == FINE_STEPS else 2
        self._job = array("i", (0, columns, rows, canvas.bpp, canvas.height > 1, coarse))

    def add(self, x: int, y: int, radius: int, entry: int, level: int) -> None:
        if self.count == self._most:  # Ctrl-C has left some over from an earlier frame
            self.count = 0
        at = self.count * _SPOT_WORDS
        self.words[at + _SPOT_X] = x + ZERO
        self.words[at + _SPOT_Y] = y + ZERO
        self.words[at + _SPOT_RADIUS] = radius
        self.words[at + _SPOT_ENTRY] = entry
        self.words[at + _SPOT_LEVEL] = level
        self.count += 1

    def draw(self) -> None:
        """Add their light to the canvas, and forget them."""
        self._job[_COUNT], self.count = self.count, 0
        spots.draw(self._buf, self._palette, self._profile, self.words, self._job)


class Backdrop:
    """Gives a canvas one colour, for spots to be added to."""

    def __init__(self, canvas: Canvas, colour: "Colour" = 0) -> None:
        self._buf, self._pixel = canvas.buf, memoryview(bytearray(channels(colour, canvas.bpp)))
        self._copier = Copier()

    def draw(self) -> None:
        self._copier.unroll(self._buf, self._pixel, 0, len(self._pixel), 0)


def soft() -> bytes:
    """A profile for wide spots, which shows no edge."""
    return bytes(level * level // 255 for level in _ROUND)


def field_for(canvas: Canvas) -> Canvas:
    """A canvas of the same shape with a byte for each LED, to be coloured from a palette."""
    return Canvas(memoryview(bytearray(canvas.count)), 1, canvas.width)


def upright(canvas: Canvas) -> "tuple[int, int]":
    """The columns and the rows, as spots see them."""
    return (canvas.width, canvas.height) if canvas.height > 1 else (1, canvas.width)


def chance(event: int, question: int) -> int:
    """A byte that seems random, and is always the same for the same two numbers."""
    return SHUFFLE[SHUFFLE[event & 255] + question & 255]
