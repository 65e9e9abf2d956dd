"""A strong beat and a soft one: a heart that swells, or on a strip a pulse that spreads."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import TURN, WAVE
from .layer import SLOPE, SlidingLayer, centred, distance
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


_BEATING = 200  # of a period's 256 steps. It rests for the others


class Heartbeat(Effect):
    @takes_options()
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 1000,
        *,
        colour: "Colour" = 0xFF0828,
        background: "Colour" = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._brush = Brush(canvas, table_of((background, colour), strip.bpp))
        self._pulse = bytes(
            WAVE[3 * at % 256] * (300 - at * 3 // 2) // 256 for at in range(_BEATING)
        )
        self._pulse += bytes(256 - _BEATING)
        self._is_heart = min(canvas.width, canvas.height) >= 5  # or there is no room for a heart
        if self._is_heart:
            depths = centred(canvas, _depth_in_heart, min(canvas.width, canvas.height))
            self._layer = SlidingLayer(depths, SLOPE, False)
        else:
            glow = bytes(56 + level * 199 // 240 for level in self._pulse)
            self._layer = SlidingLayer(centred(canvas, lambda x, y: distance(x, y) * -3 // 5), glow)

    def _paint(self, phase: int) -> None:
        if self._is_heart:
            pulse = self._pulse[phase // 256]
            self._brush.colourise(self._layer.at(pulse * 300))
            mix.fade(self._canvas.buf, len(self._canvas.buf), min(160 + pulse // 2, 256))
        else:
            self._brush.colourise(self._layer.at(phase))


def _depth_in_heart(x: int, y: int) -> int:
    """A circle whose two halves are pushed up, the more the further they are from the middle."""
    lobe = y * 6 // 5 + TURN // 10 - min(abs(x), TURN // 4) * 11 // 10
    return (TURN * 34 // 100 - distance(x, lobe)) * 10
