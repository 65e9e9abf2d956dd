"""A palette that drifts along the strip."""

from ..support import MOST_LEDS
from .flow import Flow
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class PaletteFlow(Flow):
    @takes_options(length=(1, MOST_LEDS, OR_NONE))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 8000,
        *,
        palette: "AnyPalette" = "sunset",
        length: "int | None" = None,
    ) -> None:
        super().__init__(strip, period_ms)
        self._lay(palette, length)
