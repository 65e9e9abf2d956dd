"""Bands of colour that flow through slowly changing noise."""

from ..canvas import whole
from ..noise import Noise
from ..palette import _table
from .field import Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Plasma(Field):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 4000,
        *,
        palette: "Any" = "party",
        size: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms, 256)
        width, height = self._width, self._height
        self._palette = _table(palette, self._bpp, True)
        self._seed = whole("seed", seed, 0, 255) << 8
        if size is None:
            size = max((width + height) // 4, 8)
        self._broad = Noise(width, height, whole("size", size, 2, 45_000))
        self._fine = Noise(width, height, size * 0.62, 0, 100)

    def _paint(self, phase: int) -> None:
        # The layers drift apart, which hides the lattice of each.
        self._broad.fill(self._field, phase, self._seed + 90, phase)
        self._fine.fill(self._field, 30_000 - phase, self._seed + phase, phase + 128)
        self._colourise(2, phase)
