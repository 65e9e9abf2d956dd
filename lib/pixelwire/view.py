"""Some of a strip's LEDs, in any order, behaving as a strip."""

from array import array

from . import kernels
from .pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour


class View:
    """`places` are indices into `parent`. However views nest, each maps straight to the strip."""

    def __init__(self, parent: "Any", places: "Any") -> None:
        self._root = root = root_of(parent)
        self.bpp = bpp = root.bpp
        if parent is not root:
            outer = parent._places
            places = (outer[place] for place in places)
        places = array("H", places)
        self.n = len(places)
        self._places: "Any" = range(places[0], places[0] + self.n)
        self._mirror: "Mirror | None" = None
        if all(a == b for a, b in zip(places, self._places)):
            buf = root.buf[places[0] * bpp : (places[0] + self.n) * bpp]
        else:
            # The strip keeps lent mirrors for ever, so a line that is run again must reuse its own.
            same = [lent for lent in getattr(root, "_lent", ()) if lent.places == places]
            self._mirror = same[0] if same else Mirror(root, places)
            self._places, buf = self._mirror.places, self._mirror.own
        self._pixels = Pixels(buf, bpp)

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of every LED, in the view's order."""
        return self._mirror.lend() if self._mirror else self._pixels.buf

    @property
    def auto_write(self) -> bool:
        return self._root.auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._root.auto_write = value

    @property
    def brightness(self) -> float:
        return self._root.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._root.brightness = value

    @property
    def busy(self) -> bool:
        return self._root.busy

    def show(self) -> None:
        """Show the whole strip."""
        self._root.show()

    async def ashow(self) -> None:
        await self._root.ashow()

    def wait(self) -> None:
        self._root.wait()

    def fill(self, colour: "Colour") -> None:
        self._pixels.fill(colour)
        if self._mirror:
            self._mirror.push()
        if self._root._layout[5]:
            self.show()

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: "Any") -> "Any":
        if self._mirror:
            self._mirror.exchange(self._mirror.kernels.merge, index)
        return self._pixels[index]

    def __setitem__(self, index: "Any", colour: "Any") -> None:
        self._pixels[index] = colour
        if self._mirror:
            self._mirror.exchange(self._mirror.kernels.scatter, index)
        if self._root._layout[5]:
            self.show()

    def __repr__(self) -> str:
        return "<%s of %d LEDs on %r>" % (type(self).__name__, self.n, self._root)


class Mirror:
    """The pixels of a view that is not one run of the strip, copied in the view's order.

    Whatever the library writes here goes to the strip at once. Writes to a lent `buf` cannot be
    seen as they happen, so they are found by comparison before each frame.
    """

    def __init__(self, root: "Any", places: "Any") -> None:
        self.root, self.places = root, places
        self.whole, self.bpp, self.count = root.buf, root.bpp, len(places)
        self.own = self.seen = memoryview(bytearray(self.count * self.bpp))
        self.kernels = kernels.load("remap")

    def push(self) -> None:
        self.kernels.scatter(self.whole, self.own, self.seen, self.places, self.bpp, 0, self.count)

    def merge(self) -> None:
        self.kernels.merge(self.whole, self.own, self.seen, self.places, self.bpp, 0, self.count)

    def exchange(self, kernel: "Any", index: "Any") -> None:
        """Run a kernel on the pixels that an index or a slice names. A bad index names none."""
        if isinstance(index, int):
            if -self.count <= index < self.count:
                index %= self.count
                kernel(self.whole, self.own, self.seen, self.places, self.bpp, index, index + 1)
        elif isinstance(index, slice):
            for i in range(self.count)[index]:
                kernel(self.whole, self.own, self.seen, self.places, self.bpp, i, i + 1)

    def lend(self) -> memoryview:
        if self.seen is self.own:
            self.seen = memoryview(bytearray(self.own))
            _lent_by(self.root).append(self)
        for mirror in self.root._lent:
            if mirror is not self:
                mirror.merge()
        self.merge()
        return self.own


def root_of(strip: "Any") -> "Any":
    if isinstance(strip, View):
        return strip._root
    if not isinstance(strip, Pixels):
        raise TypeError("a view is made of a Strip or of another view, not %r" % (strip,))
    return strip


def _lent_by(root: "Any") -> "list[Mirror]":
    """The mirrors to merge before each frame. A strip that has lent none pays nothing."""
    if not hasattr(root, "_lent"):
        lent: "list[Mirror]" = []
        # Every way of sending a frame goes through the output's `start`.
        owner, name = (root._output, "start") if hasattr(root, "_output") else (root, "show")
        send = getattr(owner, name)

        def merge_and_send() -> "Any":
            for mirror in lent:
                mirror.merge()
            return send()

        setattr(owner, name, merge_and_send)
        root._lent = lent
    return root._lent
