"""An eye that swings from end to end, and leaves a trail where it has just been."""

from ..canvas import whole
from .base import swing
from .ramps import LED, Ramps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Colour

_TRAIL = 10_000  # how long the trail lasts, in phase


class Scanner(Ramps):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 2400,
        *,
        colour: "Colour" = 0xFF1000,
        background: "Colour" = 0,
        size: "int | None" = None,
    ) -> None:
        super().__init__(strip, period_ms, {0: background, 215: colour, 255: colour})
        size = self._width // 20 + 1 if size is None else whole("size", size, 1, 45_000)
        self._radius = (size + 2) * LED // 2

    def _paint(self, phase: int) -> None:
        last = self._width - 1
        eye = swing(phase) * last >> 8
        earlier = swing(phase - _TRAIL & 65535) * last >> 8
        self._fill(0, last + 1, 0)
        self._ramp(min(eye, earlier) - self._radius, eye, 0, 255)
        self._ramp(eye, max(eye, earlier) + self._radius, 255, -255)
        self._copy_first_row()
