"""Stars that light up and fade, each at its own pace."""

from ..kernels import noise
from ..palette import table_of
from ..pixels.channels import channels
from ..support.checks import fraction
from ..support.shuffle import SHUFFLE
from .base import Effect
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row


_LIVES = 46  # how many a star has in one turn of the phase, on average


class Twinkle(Effect):
    periods = _LIVES

    @takes_options(density=(0, 255), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 1500,
        *,
        palette: "AnyPalette" = "candle",
        background: "Colour" = 0,
        density: int = 100,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        stars = bytes(table_of(palette, strip.bpp)[: 256 * strip.bpp])
        self._palette = stars + bytes(channels(background, strip.bpp))
        self._density = fraction("density", density)
        self._shuffle = SHUFFLE[seed:] + SHUFFLE[:seed]

    def _paint(self, phase: int) -> None:
        buf, bpp, count = self._canvas.buf, self._canvas.bpp, self._canvas.count
        noise.twinkle(buf, self._palette, self._shuffle, bpp, count, phase, self._density)
