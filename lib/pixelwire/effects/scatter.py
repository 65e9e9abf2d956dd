"""LEDs at places of their own, as on a tree or a ring. docs/settings.md has the stored form."""

from array import array
from binascii import a2b_base64

from ..kernels import remap
from ..pixels import Pixels
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from .._types import Drawing, Surface
    from ..pixels import Row
    from ..support.json_file import Table

BITS = const(16)  # after the point, in each of x, y and z
COLUMNS = const(4)  # those, and the LED's cell
_CELL = const(3)
_ALONG_THE_WIRE = " solid selftest breathe chase comet scanner wipe twinkle "


class Scatter:
    """Each LED has a place, and a cell in a grid of `width` by `height` that covers the front."""

    def __init__(self, columns: "list[memoryview]", width: int, height: int) -> None:
        self.columns, self.width, self.height = columns, width, height

    def __iter__(self) -> "Iterator[tuple[float, float, float]]":
        for x, y, z in zip(*self.columns[:_CELL]):
            yield x / (1 << BITS), y / (1 << BITS), z / (1 << BITS)

    def part(self, start: int, stop: int) -> "Scatter":
        return Scatter([column[start:stop] for column in self.columns], self.width, self.height)

    def words(self, axis: int, point: int) -> "array[int]":
        """For machine code: with so many bits after the point."""
        words = array("i", range(len(self.columns[axis])))
        for led, place in enumerate(self.columns[axis]):
            words[led] = place << point - BITS
        return words

    def flat(
        self, name: str, canvas: "Surface", make: "Callable[[Row], Drawing]"
    ) -> "Drawing | None":
        """That effect of the library on the grid, unless it is one that follows the wire."""
        if " %s " % name in _ALONG_THE_WIRE:
            return None
        grid = Pixels(memoryview(bytearray(self.width * self.height * canvas.bpp)), canvas.bpp)
        grid.canvas.reshape(self.width)
        return _Flat(make(grid), grid.buf, canvas, self.columns[_CELL])


class _Flat:
    def __init__(
        self, effect: "Drawing", grid: memoryview, canvas: "Surface", cells: memoryview
    ) -> None:
        self._effect, self._grid, self._canvas, self._cells = effect, grid, canvas, cells
        self.see_through = getattr(effect, "see_through", False)
        self.repaints = not self.see_through

    def draw(self, ms: int) -> None:
        canvas, buf = self._canvas, self._canvas.buf
        if self.see_through:
            remap.scatter(self._grid, buf, buf, self._cells, canvas.bpp, 0, canvas.count)
        self._effect.draw(ms)
        remap.merge(self._grid, buf, buf, self._cells, canvas.bpp, 0, canvas.count)


def scatter_of(stored: "Table", leds: int) -> Scatter:
    table, width, height = a2b_base64(stored["table"]), stored["width"], stored["height"]
    if len(table) != 2 * COLUMNS * leds:
        raise ValueError(
            "there are places for %d LEDs, not %d" % (len(table) // 2 // COLUMNS, leds)
        )
    numbers = memoryview(array("H", table))
    columns = [numbers[at : at + leds] for at in range(0, len(numbers), leds)]
    if not (min(width, height) > 0 and max(columns[_CELL]) < width * height <= 1 << BITS):
        raise ValueError("the places are damaged: deploy their file again")
    return Scatter(columns, width, height)
