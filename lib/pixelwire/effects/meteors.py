"""Shooting stars, each at its own pace, whose trails cool and crumble into embers."""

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


class Meteors(Effect):
    """They fall aslant on a matrix, and towards a strip's first LED."""

    periods = LIVES

    @takes_options(count=(1, 255, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2600,
        *,
        palette: "AnyPalette" = (0xA01000, 0xFF5010, 0xFFB050, 0xE0F0FF),
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        if count is None:
            count = columns // 4 + 2
        tail = min(rows // 3 + 3, 36)
        drop = rows + 2 * tail  # so that the trail leaves too
        self._seed = seed
        self._night = Backdrop(self._canvas)
        self._meteors = Swarm(
            self._canvas,
            table_of(palette, strip.bpp),
            count,
            home=(-rows * LED * 2 // 3, rows * LED, columns + rows // 2, 0),
            travel=(drop * LED * 2 // 3, -drop * LED),
            variety=220,
            radius=LED * 9 // 8,
            flicker=230,
            hue=255,
            tail=tail,
            trail=TURN * tail // drop,
            cooling=255,
        )

    def _paint(self, phase: int) -> None:
        self._night.draw()
        self._meteors.draw(phase, self._seed)
