"""Text that moves across a matrix from right to left."""

from array import array

from .. import kernels
from ..canvas import whole
from ..palette import _table
from .base import LONGEST_MS
from .field import Field
from .font import HEIGHT, to_columns, to_rows

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Colour


class ScrollingText(Field):
    """`speed` is in LEDs a second. The letters grow with the matrix, by whole multiples."""

    def __init__(
        self,
        strip: "Any",
        text: str = "pixelwire",
        *,
        speed: int = 16,
        colour: "Colour" = 0xFFB040,
        background: "Colour" = 0,
    ) -> None:
        super().__init__(strip, 1)
        self._palette = _table((background, colour), self._bpp)
        self._speed = whole("speed", speed, 1, 250)
        self._scale = max(self._height // HEIGHT, 1)
        self._rows = to_rows(self._height, self._scale)
        self._letters = kernels.load("marks").letters
        self._ring: "Any" = None
        self.set_text(text)

    def set_text(self, text: str) -> None:
        """Change the text. Its first letter comes in at the next frame."""
        if not isinstance(text, str):
            raise TypeError("text is a string, not %r" % (text,))
        columns = to_columns(text, self._scale) + bytes(self._width)
        most = min(LONGEST_MS // 1000 * self._speed, 1_000_000)
        if len(columns) > most:
            raise ValueError(
                "this text is %d LEDs long: at this speed, %d fit" % (len(columns), most)
            )
        first = min(4 * self._scale - self._width, 0)
        self._ring = columns, first, array("i", (self._width, self._height, len(columns), 0))
        self._loop_ms = len(columns) * 1000 // self._speed
        self._at = 0

    def _paint(self, phase: int) -> None:
        columns, first, job = self._ring
        job[3] = (first + self._at * self._speed // 1000) % job[2]
        self._letters(self._field, columns, self._rows, job)
        self._colourise()
