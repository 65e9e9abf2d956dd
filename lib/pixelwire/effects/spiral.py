"""Arms of colour that turn, winding up and unwinding again."""

from array import array

from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import swing
from .layer import SLOPE, SlidingLayer, bearing, centred, dim, distance
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Spiral(Effect):
    """`period_ms` is for an arm to reach the next one's place. `count` is of arms."""

    periods = 90

    @takes_options(count=(1, 12))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 1400,
        *,
        palette: "AnyPalette" = "party",
        count: int = 3,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._brush = Brush(canvas, table_of(palette, strip.bpp, wrap=True))
        # A strip is the spiral seen from its side: arms that run along it as a screw's do.
        on_strip = canvas.height == 1
        turns = array("i", centred(canvas, (lambda x, _: x // 2) if on_strip else bearing))
        self._arms = SlidingLayer(turn * count for turn in turns)
        self._hues = SlidingLayer(turns, SLOPE)
        self._radii = bytes(centred(canvas, lambda x, y: min(distance(x, y) // 192, 255)))

    def _paint(self, phase: int) -> None:
        self._brush.colourise(self._hues.at(phase * 10))
        winding = 200 + swing(phase * 9) // 36
        dim(self._canvas, self._arms.at(phase * -90, self._radii, winding))
