"""Drops that run down the columns, each with a bright bead at the tip of its streak."""

from ..palette import table_of
from ..pixels.brush import LED
from ..support import MOST_LEDS
from .base import Effect
from .cycle import TURN
from .options import OR_NONE, takes_options
from .spots import Backdrop, upright
from .swarm import LIVES, Swarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


class Rain(Effect):
    periods = LIVES

    @takes_options(count=(1, MOST_LEDS, OR_NONE), seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 1800,
        *,
        colour: "Colour" = 0x10D050,
        peak: "Colour" = 0xD0FFE0,
        background: "Colour" = 0,
        count: "int | None" = None,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        tail = min(rows // 3 + 2, 8)
        # On a long strip, a drop runs only a part of the way.
        run = min(rows + tail, 40 if columns > 1 else 24)
        if count is None:
            count = columns * (rows + tail) * 2 // (run * 3 if columns > 1 else run * 3 // 2) + 1
        self._seed = seed
        self._backdrop = Backdrop(self._canvas, background)
        self._drops = Swarm(
            self._canvas,
            table_of({200: colour, 255: peak}, strip.bpp),
            count,
            home=(0, (run - tail) * LED, columns, rows + tail - run),
            travel=(0, -run * LED),
            variety=200,
            rise=8,
            fade=30,
            hue=255,
            tail=tail,
            trail=TURN * tail // run,
            cooling=255,
        )

    def _paint(self, phase: int) -> None:
        self._backdrop.draw()
        self._drops.draw(phase, self._seed)
