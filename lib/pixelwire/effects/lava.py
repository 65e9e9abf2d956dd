"""A dark crust that creeps along, split by cracks that glow and throb."""

from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import Brush, reordered
from .base import Effect
from .layer import SlidingLayer, centred, dim
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Lava(Effect):
    """`period_ms` is one throb."""

    periods = 256

    @takes_options(seed=(0, 255))
    def __init__(
        self, strip: "Row", period_ms: int = 4000, *, palette: "AnyPalette" = "heat", seed: int = 0
    ) -> None:
        super().__init__(strip, period_ms)
        canvas, bpp = self._canvas, strip.bpp
        self._seed = seed * 256
        # A crack is where the noise is halfway up, and such places join into lines.
        heats = bytes(26 + max(52 - abs(height - 128), 0) ** 2 // 14 for height in range(256))
        self._brush = Brush(canvas, reordered(table_of(palette, bpp), bpp, heats))
        size = max(canvas.width, canvas.height) // (4 if canvas.height > 1 else 10)
        self._crust = Noise(canvas.width, canvas.height, max(size, 3))
        self._field = bytearray(len(strip))
        self._throb = SlidingLayer(centred(canvas, lambda x, y: x * 3 // 2 + y))

    def _paint(self, phase: int) -> None:
        self._crust.fill(self._field, x=-phase, y=self._seed + phase)
        self._brush.colourise(self._field)
        dim(self._canvas, self._throb.at(phase * 256), least=170)
