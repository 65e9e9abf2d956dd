"""Some of a strip's LEDs, in any order, behaving as a strip."""

from array import array

from . import Pixels, Row, check_row
from .canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from .._types import Colour
    from .mirror import Mirror


class View(Row):
    """`places` are indices into `parent`. However views nest, each maps straight to the strip."""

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

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of every LED, in the view's order."""
        return self._mirror.lend() if self._mirror else self.canvas.buf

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

    def __getitem__(self, index: "int | slice") -> "tuple[int, ...] | list[tuple[int, ...]]":
        if self._mirror:
            self._mirror.pull_at(index)
        return self._pixels[index]

    def __setitem__(self, index: "int | slice", colour: "Colour | Sequence[Colour]") -> None:
        self._pixels[index] = colour
        if self._mirror:
            self._mirror.push_at(index)
        if self.root.auto_write:
            self.show()

    def __repr__(self) -> str:
        return "<%s of %d LEDs on %r>" % (type(self).__name__, self.n, self.root)


def places_of(row: Row) -> "Sequence[int]":
    """Where each of a row's LEDs is in the strip."""
    return row.places if isinstance(row, View) else range(row.n)
