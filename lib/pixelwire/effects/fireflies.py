"""Small lights that wander in the dusk, glow for a moment and go out."""

from ..palette import table_of
from ..pixels.brush import LED
from ..support import MOST_LEDS
from .base import Effect
from .options import OR_NONE, takes_options
from .spots import Backdrop, upright
from .swarm import LIVES, Swarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette
    from ..pixels import Row


class Fireflies(Effect):
    periods = LIVES

    @takes_options(count=(1, MOST_LEDS, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 3600,
        *,
        palette: "AnyPalette" = (0x90FF10, 0xFFE020),
        background: "Colour" = 0x001C14,
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        if count is None:
            count = len(strip) // (32 if columns > 1 else 12) + 3
        self._seed = seed
        self._dusk = Backdrop(self._canvas, background)
        self._fireflies = Swarm(
            self._canvas,
            table_of(palette, strip.bpp),
            count,
            home=(0, 0, columns, rows),
            scatter=min(rows, 5) * LED,
            sway=min(rows, 5) * LED // 3,
            radius=LED * 11 // 8,
            rise=80,
            fade=110,
            flicker=70,
            hues=256,
        )

    def _paint(self, phase: int) -> None:
        self._dusk.draw()
        self._fireflies.draw(phase, self._seed)
