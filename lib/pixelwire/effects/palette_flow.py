"""A palette that drifts along the strip."""

from .flow import Flow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class PaletteFlow(Flow):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 8000,
        *,
        palette: "Any" = "sunset",
        length: "int | None" = None,
    ) -> None:
        super().__init__(strip, period_ms)
        self._lay(palette, length)
