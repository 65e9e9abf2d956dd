"""One colour that swells and ebbs."""

from ..palette import table_of
from ..pixels.brush import Brush
from .base import Effect
from .cycle import SWING, swing
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


class Breathe(Effect):
    @takes_options()
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 4000,
        *,
        colour: "Colour" = 0x20C0FF,
        background: "Colour" = 0x041830,
    ) -> None:
        super().__init__(strip, period_ms)
        self._brush = Brush(self._canvas, table_of((background, colour), strip.bpp))

    def _paint(self, phase: int) -> None:
        self._brush.fill(entry=255 * swing(phase) // SWING, stop=self._canvas.count)
