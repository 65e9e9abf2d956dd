"""Effects made of a few stretches of a palette, whose ends move smoothly between the LEDs."""

from .. import kernels
from ..palette import _table
from .base import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

LED = 64  # places are in 64ths of an LED


class Ramps(Effect):
    def __init__(self, strip: "Any", period_ms: int, palette: "Any", periods: int = 1) -> None:
        super().__init__(strip, period_ms, periods)
        self._palette = _table(palette, self._bpp, True)
        self._sweep = kernels.load("sweep").sweep

    def _fill(self, first: int, stop: int, entry: int) -> None:
        self._sweep(self._buf, self._palette, self._bpp, first, stop, entry << 16, 0)

    def _ramp(self, start: int, end: int, entry: int, rise: int) -> None:
        """Paint the row from place `start` up to `end`, going `rise` entries on from `entry`."""
        first = start + 63 >> 6 if start > 0 else 0
        stop = min(end + 63 >> 6, self._width)
        if first < stop:
            step = (rise << 22) // (end - start)
            position = (entry << 16) + 32768 + (((first << 6) - start) * step >> 6)
            self._sweep(self._buf, self._palette, self._bpp, first, stop, position, step)
