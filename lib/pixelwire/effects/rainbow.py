"""The colour wheel, laid along the strip and turning."""

from array import array

from .. import kernels
from ..colour import hsv

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..pixels import Pixels


class Rainbow:
    def __init__(self, strip: "Pixels", period_ms: int = 4096) -> None:
        self._buf = strip.buf
        self._period_ms = period_ms
        self._palette = b"".join([bytes((hsv(hue) + (0,))[: strip.bpp]) for hue in range(256)])
        self._job = array("i", (len(strip), strip.bpp, 0, (1 << 24) // len(strip)))
        self._sweep = kernels.load("sweep").sweep

    def draw(self, ms: int) -> None:
        self._job[2] = (ms % self._period_ms << 12) // self._period_ms << 12
        self._sweep(self._buf, self._palette, self._job)
