"""Balls that bounce lower each time, until they are thrown up again."""

from ..palette import table_of
from ..pixels.brush import LED
from .base import Effect
from .cycle import TURN
from .options import takes_options
from .spots import FULL, Backdrop, Spots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row


_THROWS = 12  # of the slowest ball, in one turn of the phase
_HOP = 1024  # the time of the first hop. Each is a fifth shorter than the last
_THROW = 4500  # the time of ten


class BouncingBalls(Effect):
    """`period_ms` is from one throw to the next."""

    periods = _THROWS

    @takes_options(count=(1, 12))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 8000,
        *,
        palette: "AnyPalette" = "rainbow",
        background: "Colour" = 0,
        count: int = 4,
    ) -> None:
        super().__init__(strip, period_ms)
        self._count = count
        self._backdrop = Backdrop(self._canvas, background)
        self._balls = Spots(self._canvas, table_of(palette, strip.bpp, wrap=True), count)
        self._radius = LED * 5 // 4 + self._balls.top // (40 if self._balls.right else 70)

    def _paint(self, phase: int) -> None:
        self._backdrop.draw()
        for ball in range(self._count):
            self._place(ball, phase * (_THROWS + ball) + ball * TURN // self._count)
        self._balls.draw()

    def _place(self, ball: int, throws: int) -> None:
        across = abs((throws * 2 + ball * TURN // 3) % TURN - TURN // 2) // 128
        x = self._balls.right * across // 256
        y = self._balls.top // 16 * _height(throws % TURN * _THROW // TURN) // 256
        self._balls.add(x, y, self._radius, ball * 256 // self._count, FULL)


def _height(age: int) -> int:
    """Out of 4096. Gravity is the same for every hop, so a shorter one is much lower."""
    hop = _HOP
    while age >= hop:
        age -= hop
        hop = hop * 4 // 5
    return age * (hop - age) // 64
