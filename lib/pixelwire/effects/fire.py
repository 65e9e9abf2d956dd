"""Flames: noise that rises and cools. They start at a strip's first LED or a matrix's foot."""

from ..kernels import mix
from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import Brush, reordered
from .base import Effect
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_RANGE = 150  # of the field, from black to the hottest colour
_HALF_AND_HALF = 128


class Fire(Effect):
    periods = 256

    @takes_options(heat=(0, 255), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 900,
        *,
        palette: "AnyPalette" = "heat",
        heat: int = 128,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        width, height = self._canvas.width, self._canvas.height
        self._seed = seed * 256
        cold = 140 - heat * 3 // 8
        warming = bytes(value * 255 // _RANGE for value in range(_RANGE))
        entries = bytes(cold) + warming + b"\xff" * 256  # of which the first 256 count
        flames = reordered(table_of(palette, strip.bpp), strip.bpp, entries)
        self._brush = Brush(self._canvas, flames)
        self._field = bytearray(len(strip))
        if height > 1:
            size, tall = max(height / 4.5, 2), max(height / 2, 2)
            rows = [bytes([y * 255 // (height - 1)]) * width for y in range(height)]
            self._fuel = b"".join(rows)
        else:
            size = tall = max(width / 4, 2)
            self._fuel = bytes(255 - x * 255 // width for x in range(width))
        self._flames = Noise(width, height, size, tall)
        self._licks = Noise(width, height, size / 2, tall / 2, amount=90)

    def _paint(self, phase: int) -> None:
        field, seed = self._field, self._seed
        if self._canvas.height > 1:
            self._flames.fill(field, x=seed, y=2 * phase, z=phase)
            self._licks.fill(field, x=seed + 20_000, y=6 * phase, z=2 * phase)
        else:
            self._flames.fill(field, x=-3 * phase, y=seed, z=2 * phase)
            self._licks.fill(field, x=-9 * phase, y=seed + 20_000, z=5 * phase)
        mix.blend(field, self._fuel, len(field), _HALF_AND_HALF)
        self._brush.colourise(field)
