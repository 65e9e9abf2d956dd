"""MicroPython's `framebuf`, byte for byte, but with the library's own font."""

from collections.abc import Iterable, Sequence
from itertools import product
from operator import index

from pixelwire.effects import font
from pixelwire_tools.sim.standins import shapes

MONO_VLSB, RGB565, GS4_HMSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS8 = range(7)
FORMATS = {
    "MONO_VLSB": MONO_VLSB,
    "MVLSB": MONO_VLSB,
    "MONO_HLSB": MONO_HLSB,
    "MONO_HMSB": MONO_HMSB,
    "GS2_HMSB": GS2_HMSB,
    "GS4_HMSB": GS4_HMSB,
    "GS8": GS8,
    "RGB565": RGB565,
}

_BITS = {MONO_VLSB: 1, MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8, RGB565: 16}
_LEFTMOST_IN_HIGH_BITS = (MONO_HLSB, GS4_HMSB)
_CELL = 8  # the width of a letter
_QUADRANTS = ((1, -1), (-1, -1), (-1, 1), (1, 1))

Buffer = bytes | bytearray | memoryview


class _Bitmap:
    """Where each pixel is in a buffer."""

    def __init__(
        self, buffer: Buffer, width: int, height: int, format: int, stride: int | None = None
    ) -> None:
        if format not in _BITS:
            raise ValueError(f"{format} is not one of framebuf's formats")
        stride = width if stride is None else stride
        if not 0 < width <= stride or height < 1:
            raise ValueError(f"no picture is {width} by {height} with a stride of {stride}")
        self.width, self.height = width, height
        self._bytes, self._format, self._bits = memoryview(buffer).cast("B"), format, _BITS[format]
        self._stride = stride if format == MONO_VLSB else stride + -stride % max(8 // self._bits, 1)
        size = self._place(width - 1, height - 1)[0].stop
        if len(self._bytes) < size:
            raise ValueError(f"the buffer needs {size} bytes, and has {len(self._bytes)}")

    def has(self, x: int, y: int) -> bool:
        return 0 <= index(x) < self.width and 0 <= index(y) < self.height

    def get(self, x: int, y: int) -> int:
        place, shift = self._place(x, y)
        return int.from_bytes(self._bytes[place], "little") >> shift & (1 << self._bits) - 1

    def paint(self, points: Iterable[shapes.Point], colour: int) -> None:
        mask = (1 << self._bits) - 1
        colour = bool(index(colour)) if mask == 1 else index(colour) & mask
        for x, y in points:
            if self.has(x, y):
                place, shift = self._place(x, y)
                word = int.from_bytes(self._bytes[place], "little") & ~(mask << shift)
                size = place.stop - place.start
                self._bytes[place] = (word | colour << shift).to_bytes(size, "little")

    def _place(self, x: int, y: int) -> tuple[slice, int]:
        """A pixel's bytes, and its lowest bit in them."""
        if self._format == MONO_VLSB:
            byte, shift = y // 8 * self._stride + x, y % 8
        else:
            byte, shift = divmod((y * self._stride + x) * self._bits, 8)
        if self._format in _LEFTMOST_IN_HIGH_BITS:
            shift = 8 - self._bits - shift
        return slice(byte, byte + max(self._bits // 8, 1)), shift


Source = tuple[Buffer, int, int, int] | tuple[Buffer, int, int, int, int]


class FrameBuffer:
    """Drivers subclass it, so its one attribute is private to it, and no method calls another."""

    def __init__(
        self, buffer: Buffer, width: int, height: int, format: int, stride: int | None = None
    ) -> None:
        self.__bitmap = _Bitmap(buffer, width, height, format, stride)

    def pixel(self, x: int, y: int, colour: int | None = None) -> int | None:
        if colour is not None:
            self.__bitmap.paint([(x, y)], colour)
        elif self.__bitmap.has(x, y):
            return self.__bitmap.get(x, y)
        return None

    def fill(self, colour: int) -> None:
        self.__box(0, 0, self.__bitmap.width, self.__bitmap.height, colour)

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        self.__box(x, y, width, height, colour)

    def hline(self, x: int, y: int, width: int, colour: int) -> None:
        self.__box(x, y, width, 1, colour)

    def vline(self, x: int, y: int, height: int, colour: int) -> None:
        self.__box(x, y, 1, height, colour)

    def rect(self, x: int, y: int, width: int, height: int, colour: int, fill: int = 0) -> None:
        if fill:
            self.__box(x, y, width, height, colour)
            return
        for row in (y, y + height - 1):
            self.__box(x, row, width, 1, colour)
        for column in (x, x + width - 1):
            self.__box(column, y, 1, height, colour)

    def line(self, x1: int, y1: int, x2: int, y2: int, colour: int) -> None:
        self.__bitmap.paint(shapes.line((x1, y1), (x2, y2)), colour)

    def ellipse(
        self, x: int, y: int, xr: int, yr: int, colour: int, fill: int = 0, quadrants: int = 15
    ) -> None:
        signs = [pair for bit, pair in enumerate(_QUADRANTS) if quadrants >> bit & 1]
        for (right, down), (across, up) in product(signs, shapes.quarter_ellipse(xr, yr)):
            steps = range(0 if fill else across, across + 1)
            self.__bitmap.paint(((x + right * step, y + down * up) for step in steps), colour)

    def poly(self, x: int, y: int, coords: Sequence[int], colour: int, fill: int = 0) -> None:
        corners = list(zip(coords[::2], coords[1::2], strict=False))
        if fill and corners:
            points = list(shapes.filled_polygon(corners))
        else:
            points = [point for edge in shapes.edges(corners) for point in shapes.line(*edge)]
        self.__bitmap.paint(((x + across, y + down) for across, down in points), colour)

    def text(self, text: str | bytes, x: int, y: int, colour: int = 1) -> None:
        """Each byte takes a cell of 8 by 8."""
        for cell, byte in enumerate(text.encode() if isinstance(text, str) else text):
            columns = font.to_columns(chr(byte) if byte < 128 else "?", 1)
            left = x + _CELL * cell + (_CELL + 1 - len(columns)) // 2
            dots = product(enumerate(columns, left), range(font.HEIGHT))
            self.__bitmap.paint(
                ((at, y + row) for (at, bits), row in dots if bits >> row & 1), colour
            )

    def scroll(self, right: int, down: int) -> None:
        self.__copy(self.__bitmap, right, down, -1, None)

    def blit(
        self,
        source: "FrameBuffer | Source",
        x: int,
        y: int,
        key: int = -1,
        palette: "FrameBuffer | Source | None" = None,
    ) -> None:
        colours = None if palette is None else self.__bitmap_of(palette)
        self.__copy(self.__bitmap_of(source), x, y, key, colours)

    @staticmethod
    def __bitmap_of(source: "FrameBuffer | Source") -> _Bitmap:
        return source.__bitmap if isinstance(source, FrameBuffer) else _Bitmap(*source)

    def __copy(self, source: _Bitmap, x: int, y: int, key: int, palette: _Bitmap | None) -> None:
        points = self.__inside(x, y, source.width, source.height)
        colours = [source.get(across - x, down - y) for across, down in points]
        for point, colour in zip(points, colours, strict=True):
            colour = palette.get(colour, 0) if palette else colour
            if colour != key:
                self.__bitmap.paint([point], colour)

    def __box(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        self.__bitmap.paint(self.__inside(x, y, width, height), colour)

    def __inside(self, x: int, y: int, width: int, height: int) -> list[shapes.Point]:
        columns = range(max(x, 0), min(x + width, self.__bitmap.width))
        return list(product(columns, range(max(y, 0), min(y + height, self.__bitmap.height))))


def FrameBuffer1(buffer: Buffer, width: int, height: int, stride: int | None = None) -> FrameBuffer:
    return FrameBuffer(buffer, width, height, MONO_VLSB, stride)
