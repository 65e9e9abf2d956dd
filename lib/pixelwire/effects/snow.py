"""Flakes that sway as they sink. The far ones are dim and slow."""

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
    from ..pixels import Row


class Snow(Effect):
    periods = LIVES

    @takes_options(count=(1, MOST_LEDS, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 6000,
        *,
        colour: "Colour" = 0xF0F8FF,
        background: "Colour" = 0x081438,
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        if count is None:
            count = len(strip) // 12 + 2
        self._seed = seed
        self._sky = Backdrop(self._canvas, background)
        shades = table_of((0, colour), strip.bpp)
        self._near = self._flakes(shades, (count + 1) // 2, drop=20, brightness=255)
        self._far = self._flakes(shades, count // 2, drop=9, brightness=100)

    def _flakes(self, shades: memoryview, count: int, drop: int, brightness: int) -> Swarm:
        columns, rows = upright(self._canvas)
        drop = min(drop, rows + 2)
        return Swarm(
            self._canvas,
            shades,
            count,
            home=(0, drop * LED * 2 // 3, columns, rows - drop // 3),
            travel=(0, -drop * LED),
            sway=LED,
            rise=20,
            fade=30,
            hue=brightness,
        )

    def _paint(self, phase: int) -> None:
        self._sky.draw()
        self._far.draw(phase, self._seed + 128)
        self._near.draw(phase, self._seed)
