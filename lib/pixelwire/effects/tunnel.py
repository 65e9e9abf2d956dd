"""A flight down a square tunnel, whose hoops rush past as it bends."""

from array import array

from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import TURN, swing
from .layer import SLOPE, SlidingLayer, centred, dim
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Tunnel(Effect):
    """`period_ms` is from one hoop to the next."""

    periods = 60

    @takes_options()
    def __init__(
        self, strip: "Row", period_ms: int = 900, *, palette: "AnyPalette" = "aurora"
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._brush = Brush(canvas, table_of(palette, strip.bpp, wrap=True))
        walls = array("H", centred(canvas, lambda x, y: max(abs(x), abs(y))))
        self._hoops = SlidingLayer(_depth(wall) for wall in walls)
        self._hues = SlidingLayer((_depth(wall) // 6 for wall in walls), SLOPE)
        self._fog = bytes(min(40 + wall // 64, 255) for wall in walls)
        self._sides = bytes(centred(canvas, lambda x, _: 128 + x // 257))

    def _paint(self, phase: int) -> None:
        bend = swing(phase * 7) // 32 - 256
        self._brush.colourise(self._hues.at(phase * 10))
        dim(self._canvas, self._hoops.at(phase * 60 - bend * 128, self._sides, bend), least=30)
        dim(self._canvas, self._fog)


def _depth(wall: int) -> int:
    """How far down the tunnel a wall is, that is seen so far from the middle."""
    return TURN * 75 // (wall // 1024 + 16)
