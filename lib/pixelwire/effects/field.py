"""Effects that work out one byte per LED, and look its colour up in a palette."""

from .. import kernels
from .base import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Field(Effect):
    _palette: "Any"

    def __init__(self, strip: "Any", period_ms: int, periods: int = 1) -> None:
        super().__init__(strip, period_ms, periods)
        self._field = bytearray(self._count)
        self._kernels = kernels.load("sweep")

    def _colourise(self, gain: int = 1, offset: int = 0) -> None:
        self._kernels.colourise(
            self._buf, self._palette, self._field, self._bpp, self._count, gain, offset
        )
