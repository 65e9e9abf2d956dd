"""Blocks drop one by one and pile up, until the full pile fades away."""

from ..palette import table_of
from ..pixels.brush import LED, Brush
from .base import Effect
from .cycle import TURN
from .layer import SLOPE, SlidingLayer, dim
from .options import takes_options
from .spots import FULL, STEPS, Spots, chance, upright

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_STEP = b"\x00" + b"\xff" * 255
_HUE_STEP = 33  # from a block to the one above it


class Stack(Effect):
    """`period_ms` is for one pile. A matrix has one in every two columns."""

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 11000,
        *,
        palette: "AnyPalette" = "rainbow",
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        columns, rows = upright(canvas)
        tall = max((rows + 9) // 10, min(rows, 2))  # LEDs in a block
        self._size = tall * LED
        self._blocks = blocks = (rows + tall - 1) // tall
        self._drop = drop = 256 // (blocks + 1)  # times are in 256ths of a period
        self._lucks = [chance(seed, pile) for pile in range((columns + 1) // 2)]
        hues, clocks, blocks_under = bytearray(), bytearray(), bytearray()
        for up in range(rows - 1, -1, -1) if canvas.height > 1 else range(rows):
            block = up // tall
            for column in range(columns):
                luck = self._lucks[column // 2]
                hues.append(luck + block * _HUE_STEP & 255)
                clocks.append(luck // 4)
                blocks_under.append(block)
        self._hues = hues
        self._clocks = SlidingLayer((clock * 256 for clock in clocks), SLOPE)
        self._landed = SlidingLayer(
            ((1 - (under + 1) * drop) * 256 for under in blocks_under), _STEP, False
        )
        fading = b"\xff" * (256 - drop) + bytes(
            left * 256 // drop for left in range(drop - 1, -1, -1)
        )
        self._left = SlidingLayer(bytes(len(strip)), fading)
        colours = table_of(palette, strip.bpp, wrap=True)
        self._brush = Brush(canvas, colours)
        self._falling = Spots(canvas, colours, len(self._lucks), b"\xff" * STEPS)

    def _paint(self, phase: int) -> None:
        clocks = self._clocks.at(phase)
        self._brush.colourise(self._hues)
        dim(self._canvas, self._landed.at(0, clocks, 256))
        dim(self._canvas, self._left.at(0, clocks, 256))
        for pile in range(len(self._lucks)):
            dropped = (phase + self._lucks[pile] // 4 * 256) % TURN // self._drop  # in 256ths
            if dropped // 256 < self._blocks:
                x, y = pile * 2 * LED + LED // 2, self._height(dropped // 256, dropped % 256)
                hue = self._lucks[pile] + dropped // 256 * _HUE_STEP & 255
                self._falling.add(x, y, self._size // 2 + LED // 4, hue, FULL)
        self._falling.draw()

    def _height(self, block: int, part: int) -> int:
        """Of a block's middle, after so many 256ths of its fall from just above the top."""
        fallen = (self._blocks - block) * self._size * part // 256 * part // 256
        return self._blocks * self._size + (self._size - LED) // 2 - fallen
