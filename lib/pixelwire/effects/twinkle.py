"""Stars that light up and fade, each at its own pace."""

from .. import kernels
from ..access import channels
from ..canvas import whole
from ..noise import _SHUFFLE
from ..palette import _table
from .base import Effect

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Colour


class Twinkle(Effect):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 1500,
        *,
        palette: "Any" = "candle",
        background: "Colour" = 0,
        density: int = 100,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms, 46)  # the mean of the kernel's turns
        bpp = self._bpp
        self._palette = bytes(_table(palette, bpp)[: 256 * bpp]) + bytes(channels(background, bpp))
        self._density = whole("density", density, 0, 255) + (density >> 7)
        whole("seed", seed, 0, 255)
        self._shuffle = _SHUFFLE[seed:] + _SHUFFLE[:seed]
        self._twinkle = kernels.load("noise").twinkle

    def _paint(self, phase: int) -> None:
        self._twinkle(
            self._buf, self._palette, self._shuffle, self._bpp, self._count, phase, self._density
        )
