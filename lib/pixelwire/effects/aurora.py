"""Curtains of light, with a sharp green hem and rays that fade to violet."""

from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import TURN
from .layer import SLOPE, SlidingLayer, centred, dim, restyled
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_HEM = 40  # the entries over which a curtain lights up


class Aurora(Effect):
    """`period_ms` is for a fold to come round again."""

    periods = 64

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 14000,
        *,
        palette: "AnyPalette" = (0x20FF60, 0x00E0A0, 0x4060FF, 0xD020C0),
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas, bpp = self._canvas, strip.bpp
        self._seed = seed * 256
        hues = bytes(_HEM) + bytes(min(up * 3 // 2, 255) for up in range(256 - _HEM))
        levels = bytes(min(up * 255 // _HEM, 255, (255 - up) * 3) for up in range(256))
        self._brush = Brush(canvas, restyled(table_of(palette, bpp), bpp, hues, levels))
        self._drift = SlidingLayer(centred(canvas, lambda x, _: x * 2 // 3, canvas.width))
        self._folds = SlidingLayer(centred(canvas, lambda x, _: x, canvas.width))
        # A strip has no height, so there the folds carry it through the whole curtain.
        self._lift = 80 if canvas.height > 1 else 190
        foot = TURN * 3 // 10 if canvas.height > 1 else TURN // 7
        self._curtain = SlidingLayer(
            centred(canvas, lambda _, y: foot + y, canvas.height), SLOPE, False
        )
        self._rays = Noise(canvas.width, canvas.height, max(canvas.width // 14, 1.5), tall=64)
        self._field = bytearray(len(strip))

    def _paint(self, phase: int) -> None:
        folds = self._folds.at(phase * 64 + self._seed, self._drift.at(phase * -109), 128)
        self._brush.colourise(self._curtain.at(0, folds, self._lift))
        self._rays.fill(self._field, x=phase * -3, y=self._seed, z=phase * 2)
        dim(self._canvas, self._field, least=150)
