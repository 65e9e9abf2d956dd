"""The pixels of a view that is not one run of the strip, copied in the view's order."""

from ..kernels import remap
from .canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Words
    from . import Pixels


class Mirror(Canvas):
    """Whatever the library writes here goes to the strip at once.

    Writes to a lent `buf` cannot be seen as they happen, so they are found by comparison before
    each frame.
    """

    def __init__(self, root: "Pixels", places: "Words", width: int) -> None:
        super().__init__(memoryview(bytearray(len(places) * root.bpp)), root.bpp, width)
        self.places = places
        self._whole, self._lent = root.buf, root.lent
        self._seen = self.buf  # what `buf` held when it last agreed with the strip

    def pull(self) -> None:
        self._pull(0, self.count)

    def push(self) -> None:
        self._push(0, self.count)

    def pull_at(self, index: "int | slice") -> None:
        """`pull` for the pixels that an index or a slice names. A bad index names none."""
        if isinstance(index, slice):
            for i in range(self.count)[index]:
                self._pull(i, i + 1)
        elif isinstance(index, int) and -self.count <= index < self.count:
            self._pull(index % self.count, index % self.count + 1)

    def push_at(self, index: "int | slice") -> None:
        """`push` for the pixels that have just been stored."""
        if isinstance(index, slice):
            for i in range(self.count)[index]:
                self._push(i, i + 1)
        else:
            self._push(index % self.count, index % self.count + 1)

    def lend(self) -> memoryview:
        if self._seen is self.buf:
            self._seen = memoryview(bytearray(self.buf))
            self._lent.append(self)
        for other in self._lent:
            if other is not self:
                other.pull()
        self.pull()
        return self.buf

    def _pull(self, first: int, stop: int) -> None:
        remap.merge(self._whole, self.buf, self._seen, self.places, self.bpp, first, stop)

    def _push(self, first: int, stop: int) -> None:
        remap.scatter(self._whole, self.buf, self._seen, self.places, self.bpp, first, stop)


def mirror_of(root: "Pixels", places: "Words", width: int) -> Mirror:
    """The strip keeps lent mirrors for ever, so a line that is run again must get its old one."""
    for lent in root.lent:
        if isinstance(lent, Mirror) and (lent.places, lent.width) == (places, width or len(places)):
            return lent
    return Mirror(root, places, width)
