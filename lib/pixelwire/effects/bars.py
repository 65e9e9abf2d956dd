"""A meter's bars and peaks: one along a strip, or one up each column of a matrix."""

from array import array

from ..kernels import marks
from ..support import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly

FULL_FALL = 255 * 1024  # takes a bar from the top to the foot, and a peak a quarter of the way
_BANDS = const(0)  # its place in the job of `marks.bars`


class Bars:
    def __init__(self, width: int, height: int) -> None:
        if height > 1:
            self.columns, length, foot, self._up = width, height, width * (height - 1), -width
        else:
            self.columns, length, foot, self._up = 1, width, 0, 1
        entries_per_led = 253 * 65536 // (length - 1 or 1)
        self._job = array("i", (1, self.columns, length, foot, entries_per_led))
        self._held = array("i", (0, 0) * self.columns)
        self._field = bytearray(width * height)

    def move(self, levels: "ReadOnly", bands: int, fall: int, first: int = 0) -> None:
        """Let everything fall, then lift each band to its level, from `levels[first]` on."""
        marks.hold(self._held, levels, first, bands, fall)
        self._job[_BANDS] = bands

    def draw(self) -> bytearray:
        """A palette entry for each LED: 0 is the background, 255 a peak, and the rest a bar."""
        marks.bars(self._field, self._held, self._job, self._up)
        return self._field
