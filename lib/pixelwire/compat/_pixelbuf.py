"""The interface of `adafruit_pixelbuf.PixelBuf`, for runtimes that do not have it built in."""

from ..kernels import core, own

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Colour = int | Sequence[float]


class PixelBuf:
    """A subclass supplies `_transmit`. In `byteorder`, P is a dual-wire LED's header."""

    def __init__(self, size: int, *, byteorder: str, brightness: float, auto_write: bool) -> None:
        if "".join(sorted(byteorder)) not in ("BGR", "BGRW", "BGPR"):
            raise ValueError("an order has R, G and B, and may have W or P, not %r" % byteorder)
        self.byteorder = byteorder
        self.bpp = len(byteorder)
        self._places = [byteorder.index(name) for name in "RGBWP" if name in byteorder]
        self._size = size
        self._written = bytearray(size * self.bpp)
        self._dimmed = bytearray(size * self.bpp)
        self.auto_write = False
        self._brightness = min(max(brightness, 0.0), 1.0)
        self.fill(0)
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        value = min(max(value, 0.0), 1.0)
        if value != self._brightness:
            self._brightness = value
            self._dim(0, len(self._written))
            self._changed()

    def show(self) -> None:
        self._transmit(self._dimmed)

    def fill(self, color: "Colour") -> None:
        if self._size:
            self._store(0, self._parse(color))
            for buf in (self._written, self._dimmed):
                own(core.repeat)(memoryview(buf), self.bpp, len(buf))
        self._changed()

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, index: "int | slice") -> "tuple[float, ...] | list[tuple[float, ...]]":
        if isinstance(index, slice):
            return [self._read(i) for i in range(self._size)[index]]
        return self._read(range(self._size)[index])

    def __setitem__(self, index: "int | slice", value: "Colour | Sequence[Colour]") -> None:
        if not isinstance(index, slice):
            self._store(range(self._size)[index], self._parse(value))  # type: ignore[arg-type]
        else:
            places = range(self._size)[index]
            if isinstance(value, int) or (
                isinstance(value, tuple) and len(value) in (3, 4) and isinstance(value[0], int)
            ):
                value = [value] * len(places)
            colours = [self._parse(value[i]) for i in range(len(places))]  # type: ignore[arg-type]
            for place, colour in zip(places, colours):
                self._store(place, colour)
        self._changed()

    def _read(self, index: int) -> "tuple[float, ...]":
        values = [self._written[index * self.bpp + at] for at in self._places]
        if "P" in self.byteorder:
            return values[0], values[1], values[2], (values[3] & 31) / 31
        return tuple(values)

    def _transmit(self, buffer: bytearray) -> None:
        raise NotImplementedError

    def _parse(self, colour: "Colour") -> "tuple[int, ...]":
        if isinstance(colour, int):
            colour = (colour >> 16 & 255, colour >> 8 & 255, colour & 255)
        if not 3 <= len(colour) <= 4:
            raise ValueError("a colour has 3 or 4 values, not %d" % len(colour))
        red, green, blue = [int(colour[i]) for i in range(3)]
        fourth = colour[3] if len(colour) == 4 else None
        if "P" in self.byteorder:
            return red, green, blue, 0xE0 | (31 if fourth is None else int(fourth * 31) & 31)
        if self.bpp == 4 and fourth is None and red == green == blue:
            return 0, 0, 0, red
        return red, green, blue, int(fourth or 0)

    def _store(self, index: int, colour: "tuple[int, ...]") -> None:
        start = index * self.bpp
        for at, value in zip(self._places, colour):
            self._written[start + at] = value
        self._dim(start, start + self.bpp)

    def _dim(self, start: int, stop: int) -> None:
        header = self.byteorder.find("P")
        for i in range(start, stop):
            value = self._written[i]
            self._dimmed[i] = value if i & 3 == header else int(value * self._brightness)

    def _changed(self) -> None:
        if self.auto_write:
            self.show()
