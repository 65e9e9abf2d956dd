"""A row of colours that indexes and slices as a list does. Strips and their views are such rows."""

from . import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour

_loaded: "dict[str, Any]" = {}


def load(name: str) -> "Any":
    """A module of ours that a plain strip can do without, imported on first use."""
    if name not in _loaded:
        _loaded[name] = __import__("pixelwire." + name, None, None, ("",))
    return _loaded[name]


class Pixels:
    """A subclass supplies `show`."""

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
        self._layout = (self._buf, self.n, self.bpp, 1 << 8, 1 << 24, bool(value))

    def fill(self, colour: "Colour") -> None:
        if self._layout[5]:
            load("access").fill(self, colour)
        else:
            self[0] = colour
            self._core.repeat(self._buf, self.bpp, self.n * self.bpp)

    def __len__(self) -> int:
        return self.n

    def __getitem__(self, index: "int | slice") -> "Any":
        return load("access").read(self, index)

    __setitem__ = kernels.load("store").store

    def _store(self, index: "int | slice", value: "Any") -> None:
        load("access").write(self, index, value)
