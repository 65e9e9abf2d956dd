"""Coloured dots that weave in and out of each other, each with a short trail."""

from ..palette import table_of
from ..pixels.brush import LED
from .base import Effect
from .cycle import SWING, TURN, swing
from .options import takes_options
from .spots import FULL, Backdrop, Spots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row


_TURNS = 7  # swings of the slowest dot, in one turn of the phase
_TRAIL = 3  # spots


class Juggle(Effect):
    periods = _TURNS

    @takes_options(count=(1, 12))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 4200,
        *,
        palette: "AnyPalette" = "rainbow",
        background: "Colour" = 0,
        count: int = 5,
    ) -> None:
        super().__init__(strip, period_ms)
        self._count = count
        self._backdrop = Backdrop(self._canvas, background)
        self._dots = Spots(self._canvas, table_of(palette, strip.bpp, wrap=True), count * _TRAIL)
        self._radius = LED + self._dots.top // 40
        self._lag = 260 if self._dots.right else 110  # in phase

    def _paint(self, phase: int) -> None:
        self._backdrop.draw()
        # One loop, since a call with this many values would go through MicroPython's heap.
        dots, columns, rows = self._dots, self._dots.right // LED, self._dots.top // LED
        for dot in range(self._count):
            hue = dot * 256 // self._count + phase // 256 & 255
            for behind in range(_TRAIL):
                then = phase + TURN // 5 - behind * self._lag
                x = columns and columns * swing(then * (_TURNS + 5 - dot)) // (SWING // LED)
                y = rows * swing(then * (_TURNS + dot)) // (SWING // LED)
                dots.add(x, y, self._radius, hue, FULL >> behind)
        dots.draw()
