"""Flames: noise that rises and cools. They start at a strip's first LED or a matrix's foot."""

from .. import kernels
from ..canvas import whole
from ..noise import Noise
from ..palette import _table
from .field import Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_RANGE = 150  # of the field, from black to the hottest colour


class Fire(Field):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 900,
        *,
        palette: "Any" = "heat",
        heat: int = 128,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms, 256)
        width, height = self._width, self._height
        self._seed = whole("seed", seed, 0, 255) << 8
        cold = 140 - whole("heat", heat, 0, 255) * 3 // 8
        entries = bytes([min(max(value - cold, 0) * 255 // _RANGE, 255) for value in range(256)])
        self._palette = bytearray(256 * self._bpp)
        self._kernels.colourise(
            self._palette, _table(palette, self._bpp), entries, self._bpp, 256, 1, 0
        )
        if height > 1:
            size, tall = max(height / 4.5, 2), max(height / 2, 2)
            rows = [bytes([y * 255 // (height - 1)]) * width for y in range(height)]
            self._fuel = b"".join(rows)
        else:
            size = tall = max(width / 4, 2)
            self._fuel = bytes(255 - x * 255 // width for x in range(width))
        self._flames = Noise(width, height, size, tall)
        self._licks = Noise(width, height, size / 2, tall / 2, 90)
        self._blend = kernels.load("mix").blend

    def _paint(self, phase: int) -> None:
        field, seed = self._field, self._seed
        if self._height > 1:
            self._flames.fill(field, seed, 2 * phase, phase)
            self._licks.fill(field, seed + 20_000, 6 * phase, 2 * phase)
        else:
            self._flames.fill(field, -3 * phase, seed, 2 * phase)
            self._licks.fill(field, -9 * phase, seed + 20_000, 5 * phase)
        self._blend(field, self._fuel, self._count, 128)
        self._colourise()
