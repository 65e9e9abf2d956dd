"""Segments and matrices: views of a strip that behave as strips themselves."""

from array import array

from . import kernels
from .canvas import canvas, whole
from .pixels import Pixels
from .view import View, root_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour


class Segment(View):
    """The LEDs of `strip[start:stop:step]`, last first if `reverse`."""

    def __init__(
        self,
        strip: "Any",
        start: int = 0,
        stop: "int | None" = None,
        step: int = 1,
        *,
        reverse: bool = False,
    ) -> None:
        root_of(strip)
        count = len(strip)
        whole("start", start, -count, count - 1)
        whole("stop", count if stop is None else stop, -count, count)
        places = range(count)[start : stop : whole("step", step, 1, 45_000)]
        if not len(places):
            raise ValueError(
                "no LED lies from %d to %d: to turn round, use reverse=True" % (start, stop or 0)
            )
        super().__init__(strip, reversed(places) if reverse else places)


class Join(View):
    """Views of one strip, end to end."""

    def __init__(self, *views: "Any") -> None:
        if not views or any(root_of(view) is not root_of(views[0]) for view in views):
            raise ValueError("Join takes one or more views, all of the same strip")
        runs = [getattr(view, "_places", range(len(view))) for view in views]
        super().__init__(root_of(views[0]), (place for run in runs for place in run))


class Matrix(View):
    """`width` by `height` LEDs as the viewer sees them, with [0, 0] at the top left.

    As a strip it runs row by row, whatever the wiring. docs/layout.md draws each option.
    """

    def __init__(
        self,
        strip: "Any",
        width: int,
        height: int,
        *,
        serpentine: bool = False,
        columns: bool = False,
        flip_x: bool = False,
        flip_y: bool = False,
        rotate: int = 0,
        panel: "tuple[int, int] | None" = None,
        panel_serpentine: bool = False,
    ) -> None:
        root_of(strip)
        self.width = whole("width", width, 1, 45_000)
        self.height = whole("height", height, 1, 45_000)
        if width * height > len(strip):
            raise ValueError(
                "%d by %d takes %d LEDs, and there are %d"
                % (width, height, width * height, len(strip))
            )
        if rotate not in (0, 90, 180, 270):
            raise ValueError("rotate is 0, 90, 180 or 270, not %r" % (rotate,))
        across, down = _panel_size(panel, width, height)
        # Turned clockwise, wiring that began along the top row begins down the right column.
        if rotate % 180:
            columns, flip_x, flip_y = not columns, flip_y, flip_x
        flip_x = bool(flip_x) != (rotate in (90, 180))
        flip_y = bool(flip_y) != (rotate in (180, 270))

        def place(x: int, y: int) -> int:
            x = width - 1 - x if flip_x else x
            y = height - 1 - y if flip_y else y
            number = _along(
                x // across,
                y // down,
                width // across,
                height // down,
                rotate % 180,
                panel_serpentine,
            )
            return number * across * down + _along(
                x % across, y % down, across, down, columns, serpentine
            )

        super().__init__(strip, (place(x, y) for y in range(height) for x in range(width)))
        self._picture: "Any" = None

    def __getitem__(self, index: "Any") -> "Any":
        return View.__getitem__(self, self._flat(index))

    def __setitem__(self, index: "Any", colour: "Any") -> None:
        View.__setitem__(self, self._flat(index), colour)

    def window(self, x: int, y: int, width: int, height: int) -> "Matrix":
        """A rectangle of this matrix, as a matrix."""
        whole("width", width, 1, self.width - whole("x", x, 0, self.width - 1))
        whole("height", height, 1, self.height - whole("y", y, 0, self.height - 1))
        places = ((y + j) * self.width + x + i for j in range(height) for i in range(width))
        return Matrix(View(self, places), width, height)

    def blit(self, picture: "Any", x: int = 0, y: int = 0, colour: "Colour | None" = None) -> None:
        """Replace everything by an RGB565 `framebuf` picture, with its top left at [x, y].

        With a `colour`, the picture may have any format: each pixel that is not 0 takes it.
        """
        if not hasattr(picture, "pixel"):
            raise TypeError("a picture is a framebuf.FrameBuffer, not %r" % (picture,))
        whole("x", x, -32768, 32767)
        whole("y", y, -32768, 32767)
        self._picture = self._picture or _Picture(self)
        self._picture.draw(picture, x, y, colour)
        if self.auto_write:
            self.show()

    def _flat(self, index: "Any") -> "Any":
        if not isinstance(index, tuple):
            return index
        if len(index) != 2 or not (isinstance(index[0], int) and isinstance(index[1], int)):
            raise TypeError("a place in a matrix is [x, y] in whole numbers, not %r" % (index,))
        x, y = index
        width, height = self.width, self.height
        if not (-width <= x < width and -height <= y < height):
            raise IndexError("there is no LED [%d, %d] in %d by %d" % (x, y, width, height))
        return y % height * width + x % width


class _Picture:
    """A matrix's worth of RGB565. `framebuf` hides a picture's size and format, but can copy it."""

    def __init__(self, matrix: Matrix) -> None:
        self.width, self.count, self.bpp = matrix.width, matrix.n, matrix.bpp
        self.buf, self.push = canvas(matrix)
        self.words = array("H", (0 for _ in range(matrix.n)))
        self.ink = Pixels(memoryview(bytearray(self.bpp)), self.bpp)
        self.unpack = kernels.load("picture").unpack
        try:
            framebuf = __import__("framebuf")
            self.frame = framebuf.FrameBuffer(
                self.words, self.width, matrix.height, framebuf.RGB565
            )
        except ImportError:
            self.frame = None

    def draw(self, picture: "Any", x: int, y: int, colour: "Any") -> None:
        if colour is not None:
            self.ink[0] = colour
        if self.frame and isinstance(picture, type(self.frame)):
            self.frame.fill(0)
            self.frame.blit(picture, x, y)
        else:
            for i in range(self.count):
                self.words[i] = picture.pixel(i % self.width - x, i // self.width - y) or 0
        self.unpack(self.buf, self.words, self.ink.buf, self.bpp, self.count, colour is not None)
        if self.push:
            self.push()


def _along(x: int, y: int, width: int, height: int, columns: int, serpentine: bool) -> int:
    """How far along the wire a place in a grid is."""
    if columns:
        x, y, width = y, x, height
    return y * width + (width - 1 - x if serpentine and y & 1 else x)


def _panel_size(panel: "Any", width: int, height: int) -> "tuple[int, int]":
    if panel is None:
        return width, height
    if not isinstance(panel, (tuple, list)) or len(panel) != 2:
        raise TypeError("panel is one panel's (width, height), not %r" % (panel,))
    across = whole("a panel's width", panel[0], 1, width)
    down = whole("a panel's height", panel[1], 1, height)
    if width % across or height % down:
        raise ValueError("panels of %d by %d do not tile %d by %d" % (across, down, width, height))
    return across, down
