"""One colour that swells and ebbs."""

from .base import swing
from .ramps import Ramps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Colour


class Breathe(Ramps):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 4000,
        *,
        colour: "Colour" = 0x20C0FF,
        background: "Colour" = 0x041830,
    ) -> None:
        super().__init__(strip, period_ms, {0: background, 255: colour})

    def _paint(self, phase: int) -> None:
        self._fill(0, self._count, swing(phase) * 255 >> 14)
