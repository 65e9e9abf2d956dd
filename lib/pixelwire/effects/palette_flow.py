"""A palette that drifts along the strip."""

from .flow import Flow
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class PaletteFlow(Flow):
    @takes_options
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
