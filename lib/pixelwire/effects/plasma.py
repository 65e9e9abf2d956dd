"""Bands of colour that flow through slowly changing noise."""

from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import Brush
from ..support import MOST_LEDS
from .base import Effect
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Plasma(Effect):
    periods = 256

    @takes_options(size=(2, MOST_LEDS, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 4000,
        *,
        palette: "AnyPalette" = "party",
        size: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        width, height = self._canvas.width, self._canvas.height
        self._brush = Brush(self._canvas, table_of(palette, strip.bpp, wrap=True))
        self._field = bytearray(len(strip))
        self._seed = seed * 256
        if size is None:
            size = max((width + height) // 4, 8)
        self._broad = Noise(width, height, size)
        self._fine = Noise(width, height, size * 0.62, amount=100)

    def _paint(self, phase: int) -> None:
        # The layers drift apart, which hides the lattice of each.
        self._broad.fill(self._field, x=phase, y=self._seed + 90, z=phase)
        self._fine.fill(self._field, x=30_000 - phase, y=self._seed + phase, z=phase + 128)
        self._brush.colourise(self._field, gain=2, offset=phase)
