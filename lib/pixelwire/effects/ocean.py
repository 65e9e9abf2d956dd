"""Two swells that cross, bent by a current, with foam where their crests meet."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import Brush, reordered
from .base import Effect
from .layer import SlidingLayer, centred
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Ocean(Effect):
    """`period_ms` is from one swell to the next."""

    periods = 23

    @takes_options()
    def __init__(
        self, strip: "Row", period_ms: int = 4300, *, palette: "AnyPalette" = "ocean"
    ) -> None:
        super().__init__(strip, period_ms)
        canvas, bpp = self._canvas, strip.bpp
        crests = bytes(height * height // 330 for height in range(256))
        self._brush = Brush(canvas, reordered(table_of(palette, bpp), bpp, crests))
        waves = 2 if canvas.height == 1 else 1
        self._current = SlidingLayer(
            centred(canvas, lambda x, y: (x * 2 // 5 + y * 3 // 5) * waves)
        )
        self._swell = SlidingLayer(centred(canvas, lambda x, y: (x - y * 2 // 3) * waves))
        self._chop = SlidingLayer(centred(canvas, lambda x, y: (x * 2 + y * 3 // 2) * waves))

    def _paint(self, phase: int) -> None:
        current = self._current.at(phase * 7)
        sea = self._swell.at(phase * -23, current, 150)
        mix.blend(sea, self._chop.at(phase * 31, current, -150), len(sea), 100)
        self._brush.colourise(sea)
