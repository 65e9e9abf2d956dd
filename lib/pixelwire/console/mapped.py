"""A strip of the settings that is a matrix, or has a map. Its indices run as the viewer reads."""

from array import array

from ..kernels import remap
from ..pixels import Pixels
from ..strip import Strip
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..kernels.rows import Read

_NOTHING = memoryview(bytearray())


class Mapped(Strip):
    """So the light, the streams and the page need know nothing of the wiring."""

    width = height = 0
    _wire = _cells = _NOTHING
    _sources = array("H")

    def laid_out(self, sources: "array[int]", width: int, height: int) -> "Mapped":
        """`sources` has the cell that each LED shows. One more cell, past the last, stays dark."""
        bpp, size, auto_write = self.bpp, width * height * self.bpp, self.auto_write
        self._wire, self._sources = self.buf, sources
        self._cells = memoryview(bytearray(size + bpp))
        Pixels.__init__(self, self._cells[:size], bpp)
        self.width, self.height, self.auto_write = width, height, auto_write
        self.canvas.reshape(width)
        return self

    def show(self) -> None:
        self.before_show()
        while self._output.send():
            pass

    def before_show(self) -> None:
        Pixels.before_show(self)
        wire = self._wire
        remap.merge(self._cells, wire, wire, self._sources, self.bpp, 0, len(self._sources))

    def __getitem__(self, index: "int | slice | tuple[int, int]") -> "Read":
        return Pixels.__getitem__(self, self._flat(index) if isinstance(index, tuple) else index)

    def store_checked(self, index: object, value: object) -> None:
        Pixels.store_checked(self, self._flat(index) if isinstance(index, tuple) else index, value)

    def _flat(self, place: "tuple[int, int]") -> int:
        x, y = place
        if not (-self.width <= x < self.width and -self.height <= y < self.height):
            raise IndexError("there is no LED [%d, %d] in %r" % (x, y, self))
        return y % self.height * self.width + x % self.width

    def __repr__(self) -> str:
        return "<Strip of %d by %d %s>" % (self.width, self.height, self.part.name)
