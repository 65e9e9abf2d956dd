"""What effects share: a clock that loops, and the shape of what they draw on."""

from array import array

from .. import kernels
from ..canvas import canvas, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# A little over an hour. Any longer, and `draw` would leave the small integers.
LONGEST_MS = 4_000_000


class Effect:
    """A subclass supplies `_paint(phase)`. The phase runs from 0 to 65535 in `periods` periods."""

    _repaints = True  # tells the player that no frame builds on the one before

    def __init__(self, strip: "Any", period_ms: int, periods: int = 1) -> None:
        self._buf, self._push = canvas(strip)
        self._loop_ms = whole("period_ms", period_ms, 1, LONGEST_MS // periods) * periods
        self._ms = self._at = 0
        self._bpp = strip.bpp
        self._count = len(strip)
        self._width = getattr(strip, "width", self._count)
        self._height = self._count // self._width
        self._shift = kernels.load("shift").shift
        self._first_row = array("i", (len(self._buf), 0, self._width * self._bpp, 0))

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        # Only the step since the last frame counts, modulo 2**29, so no tick counter's wrap shows.
        loop = self._loop_ms
        self._at = at = (self._at + (ms - self._ms & 0x1FFFFFFF ^ 0x10000000) - 0x10000000) % loop
        self._ms = ms
        self._paint((at << 8) // loop << 8 | ((at << 8) % loop << 8) // loop)
        if self._push:
            self._push()

    def _paint(self, phase: int) -> None:
        raise NotImplementedError

    def _copy_first_row(self) -> None:
        if self._height > 1:
            self._shift(self._buf, self._buf, self._first_row)


def swing(phase: int) -> int:
    """From 0 up to 16384 and back in one turn of the phase, slowly at each end like a cosine."""
    part = (65536 - phase if phase & 32768 else phase) >> 1
    return (part * part >> 14) * (49152 - 2 * part) >> 14
