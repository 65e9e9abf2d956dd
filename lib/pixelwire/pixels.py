"""A row of colours that indexes and slices as a list does. Strips and their views are such rows."""

from . import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour


def channels(colour: "Colour", bpp: int) -> "Any":
    """`colour` as a sequence of `bpp` values, checked."""
    if isinstance(colour, int):
        if not colour >> 8 * bpp:
            return (colour >> 16 & 255, colour >> 8 & 255, colour & 255, colour >> 24)[:bpp]
    elif isinstance(colour, (tuple, list, bytes, bytearray, memoryview)):
        if 3 <= len(colour) <= bpp:
            merged = 0
            for value in colour:
                if not isinstance(value, int):
                    raise TypeError("a colour's values are whole numbers, not %r" % (value,))
                merged |= value
            if not merged >> 8:
                return colour if len(colour) == bpp else tuple(colour) + (0,)
    else:
        raise TypeError("a colour is (r, g, b) or 0xRRGGBB, not %r" % (colour,))
    raise ValueError("a colour here is %d values from 0 to 255, not %r" % (bpp, colour))


class Pixels:
    def __init__(self, buf: memoryview, bpp: int) -> None:
        self.bpp = bpp
        self.n = len(buf) // bpp
        # A view, so that no assignment can resize what the kernels read.
        self._buf = buf
        self._core = kernels.load("core")
        self.auto_write = False

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of every LED, always as written."""
        return self._buf

    @property
    def auto_write(self) -> bool:
        """Whether every change is shown at once."""
        return self._layout[5]

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        # All that the `store` kernel needs, in one attribute look-up.
        self._layout = (self._buf, -self.n, self.n, self.bpp, 8, bool(value))

    def show(self) -> None:
        raise NotImplementedError

    def fill(self, colour: "Colour") -> None:
        self._put(0, colour)
        self._core.repeat(self._buf, self.bpp, len(self._buf))
        if self._layout[5]:
            self.show()

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: "int | slice") -> "Any":
        if isinstance(index, slice):
            return [self[i] for i in range(self.n)[index]]
        at = self._offset(index)
        return tuple(self._buf[at : at + self.bpp])

    __setitem__ = kernels.load("store").store

    def _store(self, index: "int | slice", colour: "Any") -> None:
        if isinstance(index, slice):
            from .slices import assign

            assign(self._buf, self.bpp, range(self.n)[index], colour)
        else:
            self._put(self._offset(index), colour)
        if self._layout[5]:
            self.show()

    def _offset(self, index: int) -> int:
        if not isinstance(index, int):
            raise TypeError("an index is a whole number or a slice, not %r" % (index,))
        if not -self.n <= index < self.n:
            raise IndexError("there is no LED %d: they run from 0 to %d" % (index, self.n - 1))
        return index % self.n * self.bpp

    def _put(self, at: int, colour: "Colour") -> None:
        buf = self._buf
        for value in channels(colour, self.bpp):
            buf[at] = value
            at += 1
