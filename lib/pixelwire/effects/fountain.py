"""A jet of coloured drops that rise, spread and fall back."""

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


class Fountain(Effect):
    periods = LIVES

    @takes_options(count=(1, 255, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2200,
        *,
        palette: "AnyPalette" = (0x7020E0, 0x0040E0, 0x00A0E0, 0x20E0C0),
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        if count is None:
            count = min(rows + 4 if columns > 1 else rows // 8 + 2, 24)
        self._seed = seed
        self._night = Backdrop(self._canvas)
        self._drops = Swarm(
            self._canvas,
            table_of(palette, strip.bpp),
            count,
            home=((columns - 1) * LED // 2, 0, 0, 0),
            travel=(0, rows * LED * 5 // 2),
            fall=rows * LED * 9 // 4,
            scatter=rows * LED * 9 // 16,
            slowest=90,
            variety=50,
            radius=LED + rows // 3,
            rise=30,
            fade=50,
            hues=256,
            tail=2,
            trail=TURN // 16 if columns > 1 else TURN // (rows + 16),
        )

    def _paint(self, phase: int) -> None:
        self._night.draw()
        self._drops.draw(phase, self._seed)
