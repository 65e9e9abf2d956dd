"""Coloured glass that tumbles between mirrors."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .layer import SlidingLayer, centred, restyled
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_PANES = 8  # in the palette, each dark at its edges


class Kaleidoscope(Effect):
    """`period_ms` is for a shape to travel from the middle to the corners."""

    periods = 13

    @takes_options()
    def __init__(
        self, strip: "Row", period_ms: int = 7700, *, palette: "AnyPalette" = "rainbow"
    ) -> None:
        super().__init__(strip, period_ms)
        canvas, bpp = self._canvas, strip.bpp
        pane = 256 // _PANES
        hues = bytes(step // pane * 3 * pane % 256 for step in range(256))
        levels = bytes(min(min(step, pane - step) * 36, 255) for step in range(pane)) * _PANES
        self._brush = Brush(canvas, restyled(table_of(palette, bpp, wrap=True), bpp, hues, levels))
        # Neither can tell x from y or either from its opposite, which makes four mirrors.
        self._outwards = SlidingLayer(centred(canvas, lambda x, y: (abs(x) + abs(y)) * 9 // 8))
        self._sideways = SlidingLayer(centred(canvas, lambda x, y: abs(abs(x) - abs(y)) * 7 // 5))

    def _paint(self, phase: int) -> None:
        glass = self._outwards.at(phase * -13)
        mix.blend(glass, self._sideways.at(phase * 9), len(glass), 128)
        mix.fade(glass, len(glass), 116)
        self._brush.colourise(glass, offset=phase // 256)
