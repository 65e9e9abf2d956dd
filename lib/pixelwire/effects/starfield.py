"""Stars that stream out from the middle, faster and brighter as they come near."""

from ..palette import table_of
from ..pixels.brush import LED
from .base import Effect
from .cycle import TURN
from .options import OR_NONE, takes_options
from .spots import Backdrop, upright
from .swarm import LIVES, Swarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


class Starfield(Effect):
    periods = LIVES

    @takes_options(count=(1, 255, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2200,
        *,
        palette: "AnyPalette" = (0x1010FF, 0x3060FF, 0xE0F0FF),
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        if count is None:
            count = min((columns + rows) // 2 if columns > 1 else rows // 10 + 2, 24)
        self._seed = seed
        self._space = Backdrop(self._canvas)
        self._stars = Swarm(
            self._canvas,
            table_of(palette, strip.bpp),
            count,
            home=((columns - 1) * LED // 2, (rows - 1) * LED // 2, 0, 0),
            scatter=(max(columns, rows) + 2) * LED,
            slowest=170,
            ease=-200,
            radius=LED * 13 // 16,
            rise=110,
            fade=20,
            hue=255,
            tail=3,
            trail=min(TURN * 3 // max(columns, rows), TURN // 4),
            cooling=255,
        )

    def _paint(self, phase: int) -> None:
        self._space.draw()
        self._stars.draw(phase, self._seed)
