"""Text that moves across a matrix from right to left, or stands still in its middle."""

from array import array

from ..kernels import marks
from ..palette import table_of
from ..pixels.brush import Brush
from ..pixels.channels import channels
from ..support import const
from .base import Effect
from .cycle import LONGEST_MS
from .font import HEIGHT, to_columns, to_rows
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


_FIRST_COLUMN = const(3)  # its place in the job of `marks.letters`


class ScrollingText(Effect):
    """`speed` is in LEDs a second. The letters grow with the matrix, by whole multiples.

    With `over`, it leaves the LEDs between the letters as it finds them.
    """

    @takes_options(speed=(1, 250))
    def __init__(
        self,
        strip: "Row",
        text: str = "pixelwire",
        *,
        speed: int = 16,
        colour: "Colour" = 0xFFB040,
        background: "Colour" = 0,
        still: bool = False,
        small: bool = False,
        over: bool = False,
    ) -> None:
        super().__init__(strip, period_ms=1)  # until there is a text
        for name, flag in (("still", still), ("small", small), ("over", over)):
            if not isinstance(flag, bool):
                raise TypeError("%s is True or False, not %r" % (name, flag))
        self._still, self._small, self.see_through, self.repaints = still, small, over, not over
        self._brush = Brush(self._canvas, table_of((background, colour), strip.bpp))
        self._ink = bytes(channels(colour, strip.bpp))
        self._field = bytearray(len(strip))
        self._speed = speed
        self._scale = max(self._canvas.height // HEIGHT, 1)
        self._rows = to_rows(self._canvas.height, self._scale, small)
        self.set_text(text)

    def set_text(self, text: str) -> None:
        """Change the text. Its first letter comes in at the next frame."""
        if not isinstance(text, str):
            raise TypeError("text is a string, not %r" % (text,))
        width, height = self._canvas.width, self._canvas.height
        columns = to_columns(text, self._scale, self._small) + bytes(width)
        most = min(LONGEST_MS // 1000 * self._speed, 1_000_000)
        if len(columns) > most:
            raise ValueError(
                "this text is %d LEDs long: at this speed, %d fit" % (len(columns), most)
            )
        spare = 2 * width + self._scale - len(columns)  # the last letter has a gap after it
        first = -max(spare // 2, 0) if self._still else min(4 * self._scale - width, 0)
        # In one piece, because a timer may draw at any moment.
        self._ring = columns, first, array("i", (width, height, len(columns), 0))
        self._cycle.restart(len(columns) * 1000 // self._speed)

    def _paint(self, phase: int) -> None:
        columns, first, job = self._ring
        moved = 0 if self._still else self._cycle.at_ms * self._speed // 1000
        job[_FIRST_COLUMN] = (first + moved) % len(columns)
        marks.letters(self._field, columns, self._rows, job)
        if self.see_through:
            canvas = self._canvas
            canvas.pull()
            marks.stamp(canvas.buf, self._field, self._ink, canvas.bpp, canvas.count)
        else:
            self._brush.colourise(self._field)
