"""Storm clouds, lit now and then by a bolt that strikes several times."""

from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import LED, Brush
from ..pixels.channels import channels
from .base import Effect
from .cycle import TURN
from .options import takes_options
from .spots import FULL, Spots, chance, soft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


_STRIKES = 128  # in one turn of the phase
_STRIKE = TURN // _STRIKES
_FLASH = _STRIKE // 3
_STROKE = _FLASH // 5
_MOST_JOINTS = 24


class Lightning(Effect):
    """`period_ms` is from one bolt to the next, on average."""

    periods = _STRIKES

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2400,
        *,
        colour: "Colour" = 0xE0D8FF,
        background: "Colour" = 0x242858,
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._seed = seed
        self._brush = Brush(canvas, table_of((0, background, background), strip.bpp))
        self._clouds = Noise(canvas.width, canvas.height, max(canvas.width // 4, 3))
        self._field = bytearray(len(strip))
        self._joints = min(canvas.height, _MOST_JOINTS) if canvas.height > 1 else 4
        self._bolt = Spots(canvas, bytes(channels(colour, strip.bpp)), self._joints + 1, soft())

    def _paint(self, phase: int) -> None:
        self._clouds.fill(self._field, x=phase, y=self._seed * 256, z=phase)
        self._brush.colourise(self._field)
        strike = phase // _STRIKE + self._seed
        age = phase % _STRIKE - chance(strike, 0) * (_STRIKE - _FLASH) // 256
        if 0 <= age < _FLASH:
            level = _brightness(strike, age)
            if self._canvas.height > 1:
                self._fork(strike, level)
            else:
                self._sheet(strike, level)
            self._bolt.draw()

    def _fork(self, strike: int, level: int) -> None:
        """A glow in the clouds, and a crooked line from there to the ground."""
        bolt, step = self._bolt, self._bolt.top // (self._joints - 1)
        x = bolt.right * (128 + chance(strike, 1)) // 512
        bolt.add(x, bolt.top, bolt.top + LED, 0, level // 3)
        for joint in range(self._joints):
            bolt.add(x, bolt.top - joint * step, step * 5 // 4, 0, level)
            x += (chance(strike, 10 + joint) - 128) * step // 110

    def _sheet(self, strike: int, level: int) -> None:
        """A wide glow, with bright patches in it."""
        bolt = self._bolt
        y = bolt.top * chance(strike, 1) // 255
        bolt.add(0, y, bolt.top // 2 + LED, 0, level // 3)
        for patch in range(self._joints):
            aside = (chance(strike, 10 + patch) - 128) * bolt.top // 640
            bolt.add(0, y + aside, bolt.top // 24 + LED, 0, level)


def _brightness(strike: int, age: int) -> int:
    """The first stroke is the brightest, and each dies away before the next."""
    stroke = age // _STROKE
    strength = chance(strike, 2 + stroke) * (6 - stroke) // 4 if stroke else FULL * 3 // 2
    return strength * (_STROKE - age % _STROKE * 3 // 4) // _STROKE
