"""An eye that swings from end to end, and leaves a trail where it has just been."""

from ..palette import table_of
from ..pixels.brush import LED, Brush
from ..support import MOST_LEDS
from .base import Effect
from .cycle import SWING, swing
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


_TRAIL = 10_000  # how long the trail lasts, in phase


class Scanner(Effect):
    @takes_options(size=(1, MOST_LEDS, OR_NONE))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2400,
        *,
        colour: "Colour" = 0xFF1000,
        background: "Colour" = 0,
        size: "int | None" = None,
    ) -> None:
        super().__init__(strip, period_ms)
        shades = {0: background, 215: colour, 255: colour}
        self._brush = Brush(self._canvas, table_of(shades, strip.bpp))
        if size is None:
            size = self._canvas.width // 20 + 1
        self._radius = (size + 2) * LED // 2

    def _paint(self, phase: int) -> None:
        brush, radius = self._brush, self._radius
        eye, earlier = self._eye(phase), self._eye(phase - _TRAIL)
        brush.fill(entry=0, stop=self._canvas.width)
        brush.ramp(min(eye, earlier) - radius, eye, entry=0, rise=255)
        brush.ramp(eye, max(eye, earlier) + radius, entry=255, rise=-255)
        self._copy_first_row()

    def _eye(self, phase: int) -> int:
        return swing(phase) * (self._canvas.width - 1) // (SWING // LED)
