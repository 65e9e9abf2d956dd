"""A picture or an animation that deploy has converted. It is read from flash, a frame at a time.

Its file has `MAGIC`; its width, height, number of frames and length in tenths of a second; the
phase at which each frame starts; and then R, G, B and opacity of each pixel of each frame. The
numbers are of 16 bits, with the low byte first.
"""

from array import array

from ..kernels import picture as kernel
from ..pixels.channels import channels
from ..support import SITE, const
from .base import Effect
from .options import takes_options

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row

FOLDER = SITE + "/pictures"
MAGIC = b"PIX1"
TENTH_MS = const(100)
_HEAD_BYTES = const(12)


class Animation(Effect):
    """In the middle of the matrix. With `over`, it shows what is there through its clear parts."""

    name: str

    @takes_options()
    def __init__(
        self,
        strip: "Row",
        period_ms: "int | None" = None,
        *,
        background: "Colour" = 0,
        over: bool = False,
    ) -> None:
        self._file = file = open("%s/%s.pix" % (FOLDER, self.name), "rb")
        if file.read(len(MAGIC)) != MAGIC:
            raise ValueError("the picture %s is damaged, or of a newer pixelwire" % self.name)
        width, height, frames, tenths = array("H", file.read(_HEAD_BYTES - len(MAGIC)))
        super().__init__(strip, tenths * TENTH_MS if period_ms is None else period_ms)
        self._starts = array("H", file.read(2 * frames))
        self._frame, self._number = bytearray(4 * width * height), -1
        self._background = bytes(channels(background, strip.bpp))
        self.see_through, self.repaints = bool(over), not over
        canvas = self._canvas
        columns, rows = min(width, canvas.width), min(height, canvas.height)
        start = (canvas.height - rows) // 2 * canvas.width + (canvas.width - columns) // 2
        first = (height - rows) // 2 * width + (width - columns) // 2
        self._job = array("i", (columns, rows, strip.bpp, start, canvas.width, first, width))

    def _paint(self, phase: int) -> None:
        starts, canvas = self._starts, self._canvas
        number = self._number if self._number > 0 and starts[self._number] <= phase else 0
        while number + 1 < len(starts) and starts[number + 1] <= phase:
            number += 1
        if number != self._number:
            self._file.seek(_HEAD_BYTES + 2 * len(starts) + number * len(self._frame))
            self._file.readinto(self._frame)
            self._number = number
        if self.see_through:
            canvas.pull()
        else:
            self._copier.unroll(canvas.buf, self._background, 0, canvas.bpp, 0)
        kernel.paste(canvas.buf, self._frame, self._job)
