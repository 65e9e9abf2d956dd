"""Drops fall on still water, and their rings spread and cross."""

from ..kernels import mix
from ..palette import table_of
from ..pixels.brush import LED, Brush
from .base import Effect
from .cycle import TURN
from .options import takes_options
from .spots import FINE_STEPS, FULL, Spots, chance, field_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


_DROPS = 64  # of each of three drips, in one turn of the phase
_DROP = TURN // _DROPS
_DRIPS = 3
_RINGS = ((790, 230, 255), (250, 130, 150))  # step, half its width, and brightness


class Ripples(Effect):
    """`period_ms` is for a ring to spread and die away."""

    periods = _DROPS

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 3400,
        *,
        colour: "Colour" = 0x40C8FF,
        peak: "Colour" = 0xE0FFFF,
        background: "Colour" = 0x002060,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        self._seed = seed
        water = table_of({0: background, 150: colour, 255: peak}, strip.bpp)
        self._brush = Brush(self._canvas, water)
        self._field = field_for(self._canvas)
        self._rings = rings = Spots(self._field, b"\xff", _DRIPS, _profile())
        self._widest = LED * 2 + (rings.right + rings.top) // 3

    def _paint(self, phase: int) -> None:
        mix.fade(self._field.buf, self._field.count, 0)
        for drip in range(_DRIPS):
            clock = (phase + drip * _DROP // _DRIPS) % TURN
            self._place(clock // _DROP + drip * _DROPS + self._seed, clock % _DROP)
        self._rings.draw()
        self._brush.colourise(self._field.buf)

    def _place(self, drop: int, age: int) -> None:
        x = self._rings.right * chance(drop, 0) // 255
        y = self._rings.top * chance(drop, 1) // 255
        level = min(age * 8, FULL * 3 // 2 * (_DROP - age) // _DROP, FULL)
        self._rings.add(x, y, LED + self._widest * age // _DROP, 0, level)


def _profile() -> bytearray:
    profile = bytearray(FINE_STEPS)
    for middle, width, brightness in _RINGS:
        for away in range(-width, width):
            profile[middle + away] = brightness * (width - abs(away)) // width
    return profile
