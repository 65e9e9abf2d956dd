"""The LED drivers of MicroPython programs, and the calls beneath them, on the drop-ins."""

from collections.abc import Sequence

from pixelwire.compat import _micropython, dotstar
from pixelwire_tools.sim import pins
from pixelwire_tools.sim.standins.buses import Bytes, MachineSPI

# micropython-dotstar's constants: for each byte on the wire, the channel that it carries.
DOTSTAR_ORDERS = {
    name: tuple("RGB".index(letter) for letter in name)
    for name in ("RGB", "RBG", "GRB", "GBR", "BRG", "BGR")
}


class NeoPixel(_micropython.NeoPixel):
    """MicroPython's bytearray keeps the low byte of a number that CPython's would refuse."""

    def __setitem__(self, index: int, colour: Sequence[int]) -> None:
        super().__setitem__(index, self._low_bytes(colour))

    def fill(self, colour: Sequence[int]) -> None:
        super().fill(self._low_bytes(colour))

    def _low_bytes(self, colour: Sequence[int]) -> list[int]:
        values = [colour[channel] for channel in range(self.bpp)]
        return [value if isinstance(value, float) else value & 255 for value in values]


class SpiDotStar(dotstar.DotStar):
    """micropython-dotstar's class, which takes a bus in place of the pins."""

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
        super().__init__(
            None,
            None,
            n,
            brightness=brightness,
            auto_write=auto_write,
            pixel_order=order,
            baudrate=spi.frequency,
            spi=spi,
        )


class Bitstreams:
    """Sends bytes that are in wire order. They are for RGB LEDs if they can be, or else RGBW."""

    def __init__(self) -> None:
        self._rows: dict[int, tuple[object, NeoPixel]] = {}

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
            row = NeoPixel(number, -(-len(data) // bpp), bpp, timing)
            self._rows[number] = (len(data), timing), row
        row = self._rows[number][1]
        row.buf[: len(data)] = data
        row.write()
        row.wait()
