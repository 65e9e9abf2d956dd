"""The LED drivers that programs import, and the calls beneath them, built on the drop-ins."""

import math
from collections.abc import Sequence
from typing import Self, cast

from pixelwire.compat import _adafruit, _micropython
from pixelwire.compat._pixelbuf import PixelBuf
from pixelwire_tools.sim import pins
from pixelwire_tools.sim.standins.buses import BusioSPI, Bytes, MachineSPI

Colour = int | Sequence[float]

# micropython-dotstar's constants: for each byte on the wire, the channel that it carries.
DOTSTAR_ORDERS = {
    name: tuple("RGB".index(letter) for letter in name)
    for name in ("RGB", "RBG", "GRB", "GBR", "BRG", "BGR")
}


class LowByteNeoPixel(_micropython.NeoPixel):
    """MicroPython's bytearray keeps the low byte of a number that CPython's would refuse."""

    def __setitem__(self, index: int, colour: Sequence[int]) -> None:
        super().__setitem__(index, self._low_bytes(colour))

    def fill(self, colour: Sequence[int]) -> None:
        super().fill(self._low_bytes(colour))

    def _low_bytes(self, colour: Sequence[int]) -> list[int]:
        values = [colour[channel] for channel in range(self.bpp)]
        return [value if isinstance(value, float) else value & 255 for value in values]


class SpiNeoPixel(_adafruit.NeoPixel):
    """`neopixel_spi.NeoPixel_SPI`. Its pulses are the drop-in's, on the bus's data pin."""

    def __init__(
        self,
        spi: BusioSPI,
        n: int,
        *,
        bpp: int = 3,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: str | None = None,
        **timing: float,
    ) -> None:
        super().__init__(
            spi.data_pin,
            n,
            bpp=bpp,
            brightness=brightness,
            auto_write=auto_write,
            pixel_order=pixel_order,
        )


class SpiDotStar(PixelBuf):
    """micropython-dotstar's class. It takes a bus, rounds dimming up, and reads back 3 values."""

    def __init__(
        self,
        spi: MachineSPI,
        n: int,
        *,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: Sequence[int] = DOTSTAR_ORDERS["BGR"],
    ) -> None:
        order = "P" + "".join("RGB"[channel] for channel in pixel_order)
        super().__init__(n, byteorder=order, brightness=brightness, auto_write=auto_write)
        self.pixel_order, self._spi = pixel_order, spi

    def __setitem__(self, index: int | slice, value: Colour | Sequence[Colour]) -> None:
        if isinstance(index, slice):
            value = [_dimmed_up(colour) for colour in cast(Sequence[Colour], value)]
        else:
            value = _dimmed_up(cast(Colour, value))
        super().__setitem__(index, value)

    def __getitem__(self, index: int | slice) -> tuple[float, ...] | list[tuple[float, ...]]:
        found = super().__getitem__(index)
        return [colour[:3] for colour in found] if isinstance(found, list) else found[:3]

    def fill(self, color: Colour) -> None:
        super().fill(_dimmed_up(color))

    def deinit(self) -> None:
        self.auto_write = True
        self.fill(0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def _transmit(self, buffer: bytearray) -> None:
        self._spi.write(bytes(4) + buffer + b"\xff" * math.ceil(len(self) / 16))


def _dimmed_up(colour: Colour) -> Colour:
    """`PixelBuf` rounds a dimming down, so it is given the middle of the step above."""
    if isinstance(colour, int):
        return colour
    low_bytes = [int(value) & 255 for value in colour[:3]]
    return low_bytes + [(math.ceil(value * 31) % 32 + 0.5) / 31 for value in colour[3:]]


class Bitstreams:
    """Sends bytes that are in wire order. They are for RGB LEDs if they can be, or else RGBW."""

    def __init__(self) -> None:
        self._rows: dict[int, tuple[object, LowByteNeoPixel]] = {}

    def bitstream(self, pin: object, encoding: int, timing: Sequence[int], data: Bytes) -> None:
        if encoding != 0:
            raise ValueError(f"the only encoding is 0, not {encoding}")
        self._write(pin, data, tuple(timing))

    def neopixel_write(self, pin: object, data: Bytes, is_800_khz: int = 1) -> None:
        self._write(pin, data, is_800_khz)

    def _write(self, pin: object, data: Bytes, timing: int | Sequence[int]) -> None:
        number, data = pins.gpio(pin), bytes(data)
        if number not in self._rows or self._rows[number][0] != (len(data), timing):
            bpp = 4 if len(data) % 3 and not len(data) % 4 else 3
            row = LowByteNeoPixel(number, -(-len(data) // bpp), bpp, timing)
            self._rows[number] = (len(data), timing), row
        row = self._rows[number][1]
        row.buf[: len(data)] = data
        row.write()
        row.wait()
