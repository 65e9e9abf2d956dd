"""Night turns to dawn and then to day, once, and the day stays."""

from ..palette import table_of
from ..pixels.brush import LED, Brush
from ..support.clock import ticks_diff
from .base import Effect
from .cycle import TURN
from .layer import SLOPE, SlidingLayer, centred, distance
from .options import takes_options
from .spots import FULL, Spots, field_for, soft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from ..palette import AnyPalette
    from ..pixels import Row


_HAZE_MS = 16_000
_DAY = 1024


class Sunrise(Effect):
    """`period_ms` is from night, at a time of 0, to full day."""

    @takes_options()
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 30000,
        *,
        palette: "AnyPalette" = (0x000010, 0x301060, 0xC02040, 0xFF6010, 0xFFB840, 0xFFF0D0),
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._period_ms = self._cycle.loop_ms
        self._cycle.restart(_HAZE_MS)  # the dawn comes once, and only the haze goes round
        self._since_ms = self._drawn_ms = 0
        self._brush = Brush(canvas, table_of(palette, strip.bpp))
        self._haze = SlidingLayer(self._each(lambda x, up: up * 5 // 2 + x // 2))
        self._sky = SlidingLayer(self._each(lambda x, up: distance(x, up) * -2 // 7), SLOPE, False)
        self._field = field_for(canvas)
        self._sun = Spots(self._field, b"\x60", 2, soft())

    def _each(self, measure: "Callable[[int, int], int]") -> "Iterator[int]":
        """As `centred`, from the middle of the horizon, which on a strip is its first LED."""
        canvas = self._canvas
        if canvas.height > 1:
            return centred(canvas, lambda x, y: measure(x, y + TURN // 2), canvas.height)
        return centred(canvas, lambda x, _: measure(0, x + TURN // 2))

    def _paint(self, phase: int) -> None:
        day = self._day()
        sky = self._sky.at(TURN // 10 + day * 52, self._haze.at(-phase), 14)
        self._copier.copy(self._field.buf, sky)
        self._shine(self._sun.top + LED, day)
        self._brush.colourise(self._field.buf)

    def _shine(self, height: int, day: int) -> None:
        x, y = self._sun.right // 2, height // 16 * (day - _DAY // 4) // (_DAY // 16)
        self._sun.add(x, y, height // 4 + LED, 0, FULL * 3 // 2)
        self._sun.add(x, y, height * 3 // 4, 0, min(day, FULL // 3))
        self._sun.draw()

    def _day(self) -> int:
        """From 0 up to `_DAY`. The time stops counting there, so that no wrap brings back night."""
        step, self._drawn_ms = ticks_diff(self._cycle.last_ms, self._drawn_ms), self._cycle.last_ms
        self._since_ms = min(self._since_ms + step, self._period_ms)
        quarters = max(self._since_ms, 0) * 4
        period = self._period_ms
        return quarters // period * 256 + quarters % period * 256 // period
