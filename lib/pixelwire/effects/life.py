"""Conway's Game of Life. Cells cool as they age, and a world that has settled is sown again."""

from ..kernels import cells, mix
from ..palette import table_of
from ..pixels.brush import Brush, reordered
from ..pixels.canvas import Canvas
from ..support.shuffle import SHUFFLE
from .base import Effect
from .cycle import TURN
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row

_GENERATION = 256  # in phase, which is also the whole of a blend
_NARROWEST = 5
_FEWEST_CELLS = 64  # a smaller world dies at once, so a few LEDs show a part of this one
_LIVING = 128  # the least shade of a live cell
_REMEMBERED = 12  # generations, which is enough to know the common oscillators
_PATIENCE = 8  # generations for which a settled world is still shown
_LONGEST_LIFE = 600  # generations, since a lone glider never settles


class Life(Effect):
    """`period_ms` is one generation. The edges join, and a strip is a square world, row by row."""

    periods = TURN // _GENERATION

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 220,
        *,
        palette: "AnyPalette" = (0x3020FF, 0x0090FF, 0x00E080, 0xD0FF60),
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        shades = _shades(palette, strip.bpp)
        self._fading = Canvas(memoryview(bytearray(len(strip) * strip.bpp)), strip.bpp)
        self._brush, self._fading_brush = Brush(self._canvas, shades), Brush(self._fading, shades)
        count = max(len(strip), _FEWEST_CELLS)
        width = self._canvas.width
        self._width = width if min(width, self._canvas.height) >= _NARROWEST else int(count**0.5)
        self._before, self._after = bytearray(count), bytearray(count)
        self._sowings = seed * 256
        self._recent = [0] * _REMEMBERED
        self._generation = self._age = self._settled = 0
        self._sow()
        self._breed()

    def _paint(self, phase: int) -> None:
        generation = phase // _GENERATION
        if generation != self._generation:  # only one, so that a late frame is no slower
            self._generation = generation
            self._breed()
        self._brush.colourise(self._after)
        fading = self._fading.buf
        mix.blend(self._canvas.buf, fading, len(fading), _GENERATION - phase % _GENERATION)

    def _breed(self) -> None:
        self._before, self._after = self._after, self._before
        self._fading_brush.colourise(self._before)
        census = cells.breed(self._after, self._before, len(self._after), self._width)
        self._settled = self._settled + 1 if census in self._recent else 0
        self._recent[self._age % _REMEMBERED] = census
        self._age += 1
        if not census or self._settled > _PATIENCE or self._age > _LONGEST_LIFE:
            self._sow()

    def _sow(self) -> None:
        cells.sow(self._after, SHUFFLE, len(self._after), self._sowings)
        self._sowings = (self._sowings + 1) % 65536
        self._age = self._settled = 0


def _shades(palette: "AnyPalette", bpp: int) -> memoryview:
    """The living take the palette from its end back, and the dead fade to black."""
    shades = reordered(table_of(palette, bpp), bpp, bytes(_LIVING) + bytes(range(1, 256, 2)))
    for at in range(_LIVING * bpp):
        shades[at] = shades[at] * (at // bpp) // _LIVING
    return shades
