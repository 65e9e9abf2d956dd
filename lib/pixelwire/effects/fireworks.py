"""Rockets that climb, and burst into sparks that droop and crackle."""

from ..palette import table_of
from ..pixels.brush import LED
from ..pixels.channels import channels
from .base import Effect
from .cycle import TURN
from .options import takes_options
from .spots import FULL, Backdrop, Spots, chance, upright
from .swarm import Swarm

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_SHOTS = 64  # of each launcher, in one turn of the phase
_SHOT = TURN // _SHOTS
_CLIMB = _SHOT // 4


class Fireworks(Effect):
    periods = _SHOTS

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2600,
        *,
        palette: "AnyPalette" = "rainbow",
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        columns, rows = upright(self._canvas)
        self._seed = seed
        self._launchers = min(2 + columns // 24, 4)
        self._night = Backdrop(self._canvas)
        self._rocket = Spots(self._canvas, bytes(channels(0xFFB060, strip.bpp)), most=2)
        self._sparks = Swarm(
            self._canvas,
            table_of(palette, strip.bpp, wrap=True),
            min(rows * 2 if columns > 1 else rows // 6, 36) + 2,
            scatter=rows * LED * (4 if columns > 1 else 2) // 8 + LED,
            slowest=110,
            fall=rows * LED // 5,
            ease=256,
            variety=0,
            radius=LED + rows // 3,
            fade=70,
            flicker=220,
            hues=36,
        )

    def _paint(self, phase: int) -> None:
        self._night.draw()
        for launcher in range(self._launchers):
            clock = (phase + _SHOT * launcher // self._launchers + _CLIMB // 2) % TURN
            self._fire(clock // _SHOT + launcher * _SHOTS + self._seed, clock % _SHOT)

    def _fire(self, shot: int, age: int) -> None:
        x = self._rocket.right * (128 + chance(shot, 0) * 3) // 1024
        y = self._rocket.top // 4 * (128 + chance(shot, 1) // 3) // 64
        if age < _CLIMB:
            self._climb(x, y, 64 * (_CLIMB - age) // _CLIMB)
        else:
            self._sparks.move(x, y, chance(shot, 2))
            self._sparks.draw(TURN * (age - _CLIMB) // (_SHOT - _CLIMB), shot)

    def _climb(self, x: int, top: int, left: int) -> None:
        y = top - top * left // 64 * left // 64
        self._rocket.add(x, y, LED, 0, FULL)
        self._rocket.add(x, y - LED, LED, 0, left * 2)
        self._rocket.draw()
