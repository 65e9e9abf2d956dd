"""A slow wash of colour, under flashes as brief as sunlight on sequins."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import Brush
from ..pixels.channels import channels
from ..support import MOST_LEDS
from .base import Effect
from .layer import SLOPE, SlidingLayer, centred
from .options import OR_NONE, takes_options
from .spots import upright
from .swarm import Swarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row


_WASH = 150  # of the palette's brightness, in 256ths


class Glitter(Effect):
    """`period_ms` is for the palette to pass. A flash lasts about a fiftieth of that."""

    @takes_options(count=(1, MOST_LEDS, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 16000,
        *,
        palette: "AnyPalette" = "party",
        peak: "Colour" = 0xFFFFFF,
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        columns, rows = upright(canvas)
        if count is None:
            count = len(strip) // 16 + 1
        self._seed = seed
        self._brush = Brush(canvas, table_of(palette, strip.bpp, wrap=True))
        self._wash = SlidingLayer(centred(canvas, lambda x, y: x // 2 - y // 4), SLOPE)
        flash = bytes(channels(peak, strip.bpp))
        self._flashes = Swarm(canvas, flash, count, home=(0, 0, columns, rows), fade=220)

    def _paint(self, phase: int) -> None:
        self._brush.colourise(self._wash.at(-phase))
        mix.fade(self._canvas.buf, len(self._canvas.buf), _WASH)
        self._flashes.draw(phase, self._seed)
