"""Folds of shot silk, whose colours stretch and gather as the light slides over them."""

from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import swing
from .layer import SLOPE, SlidingLayer, centred, dim
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Silk(Effect):
    """`period_ms` is from one fold to the next."""

    periods = 40

    @takes_options()
    def __init__(
        self, strip: "Row", period_ms: int = 2500, *, palette: "AnyPalette" = "rainbow"
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._brush = Brush(canvas, table_of(palette, strip.bpp, wrap=True))
        folds = 2 if canvas.height == 1 else 1
        self._drape = SlidingLayer(centred(canvas, lambda x, y: (x * 2 // 5 - y * 3 // 5) * folds))
        self._folds = SlidingLayer(centred(canvas, lambda x, _: x * 2 * folds))
        self._hues = SlidingLayer(centred(canvas, lambda x, _: x * folds * 2 // 5), SLOPE)

    def _paint(self, phase: int) -> None:
        drape = self._drape.at(phase * 11)
        self._brush.colourise(self._hues.at(phase * 4, drape, 56))
        gathering = 180 + swing(phase * 3) // 56
        dim(self._canvas, self._folds.at(phase * -40, drape, gathering), least=64)
