"""Some of a strip's LEDs, in any order, behaving as a strip."""

from array import array

from ..kernels import load, store
from ..support.checks import plain
from . import Pixels, Row, check_row
from .canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from .._types import Colour
    from ..kernels.rows import Extent, Grid, Read
    from .mirror import Mirror


class View(Row):
    """`places` are indices into `parent`. However views nest, each maps straight to the strip."""

    canvas: Canvas

    def __init__(self, parent: Row, places: "Iterable[int]", width: int = 0) -> None:
        self.root = root = check_row(parent).root
        self.bpp = bpp = root.bpp
        outer = places_of(parent)
        table = array("H", (outer[place] for place in places))
        self.n = len(table)
        run = range(table[0], table[0] + self.n)
        self.places: "Sequence[int]" = run
        self._mirror: "Mirror | None" = None
        if all(a == b for a, b in zip(table, run)):
            self.canvas = Canvas(root.buf[run.start * bpp : run.stop * bpp], bpp, width)
        else:
            from .mirror import mirror_of

            self.canvas = self._mirror = mirror_of(root, table, width)
            self.places = self._mirror.places
        self._pixels = Pixels(self.canvas.buf, bpp)
        self._grid: "Grid | None" = (range(width), range(0, self.n, width)) if width else None
        self._set_extent()

    def _set_extent(self) -> None:
        # The kernels go straight to the strip, which would leave a lent copy behind.
        root = self.root
        bpp = 0 if self._mirror in root.lent else root.bpp
        self.extent: "Extent" = root.buf, bpp, self.places, self._grid, root

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of every LED, in the view's order."""
        if self._mirror is None:
            return self.canvas.buf
        buf = self._mirror.lend()
        if self.extent[1]:
            self._set_extent()
        return buf

    @property
    def auto_write(self) -> bool:
        return self.root.auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self.root.auto_write = value

    @property
    def brightness(self) -> float:
        return self.root.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self.root.brightness = value

    @property
    def busy(self) -> bool:
        return self.root.busy

    def show(self) -> None:
        """Show the whole strip."""
        self.root.show()

    async def ashow(self) -> None:
        await self.root.ashow()

    def wait(self) -> None:
        self.root.wait()

    def fill(self, colour: "Colour") -> None:
        self._pixels.fill(colour)
        self.canvas.push()
        if self.root.auto_write:
            self.show()

    __getitem__ = load.load
    __setitem__ = store.store  # type: ignore[assignment]

    def load_checked(self, index: object) -> "Read":
        index = self._flat(index)
        if self._mirror:
            self._mirror.pull_at(index)
        return self._pixels[index]

    def store_checked(self, index: object, value: object) -> None:
        index = self._flat(index)
        self._pixels[index] = value
        if self._mirror:
            self._mirror.push_at(index)
        if self.root.auto_write:
            self.show()

    def _flat(self, index: object) -> "int | slice":
        """The index along the row. `Pixels` will refuse one that is none."""
        if not (self._grid and isinstance(index, tuple)):
            return plain(index)  # type: ignore[return-value]
        x = y = None
        if len(index) == 2:
            x, y = plain(index[0]), plain(index[1])
        if not (isinstance(x, int) and isinstance(y, int)):
            raise TypeError("a place in a matrix is [x, y] in whole numbers, not %r" % (index,))
        width, height = self.canvas.width, self.canvas.height
        if not (-width <= x < width and -height <= y < height):
            raise IndexError("there is no LED [%d, %d] in %d by %d" % (x, y, width, height))
        return y % height * width + x % width

    def __repr__(self) -> str:
        return "<%s of %d LEDs on %r>" % (type(self).__name__, self.n, self.root)


def places_of(row: Row) -> "Sequence[int]":
    """Where each of a row's LEDs is in the strip."""
    return row.places if isinstance(row, View) else range(row.n)
