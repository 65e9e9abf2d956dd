"""The few registers that the firmware has no call for. The figures are ESP-IDF's."""

import uctypes
from machine import Pin, mem32

from ...support import const
from .chips import chip_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol

    class Field(Protocol):
        value: int


# The bits of a select that hold the signal. The next ones invert the pin or enable it.
_NINE_BITS = const(0x1FF)
_EIGHT_BITS = const(0xFF)


def field(address: int, first_bit: int, bits: int = 1) -> "Field":
    """Some bits of a register. `mem32` would allocate whenever a high bit beside them is set."""
    place = uctypes.BFUINT32 | first_bit << uctypes.BF_POS | bits << uctypes.BF_LEN
    return uctypes.struct(address, {"value": place})  # type: ignore[return-value]


class Host:
    """The hardware of one SPI bus.

    mosi, clock  its signals in the GPIO matrix
    pad          for a clock pin that can bypass the matrix: its IO_MUX register and function
    """

    def __init__(
        self, base: int, mosi: int, clock: int, pad: "tuple[int, int] | None" = None
    ) -> None:
        self.base, self.mosi, self.clock, self.pad = base, mosi, clock, pad


class Chip:
    """`selects` is the register that picks pin 0's signal, and `rmt` the channels' signals."""

    def __init__(self, name: str, selects: int, pins: int, rmt: range, *hosts: Host) -> None:
        self.name, self.rmt = name, rmt
        self.hosts = dict(enumerate(hosts, 1))  # by the number that `machine.SPI` takes
        self.selects = [selects + 4 * pin for pin in range(pins)]
        self._signal_bits = _EIGHT_BITS if name in ("ESP32-C3", "ESP32-C6") else _NINE_BITS
        gpio = selects & ~0xFFF
        self.raise_and_lower = gpio + 0x8, gpio + 0xC  # each takes a mask of pins 0 to 31

    def signal_in(self, select: int) -> int:
        return mem32[select] & self._signal_bits

    def routed(self, first: int, count: int) -> int:
        """A bit for each of `count` signals that reaches a pin, then one for each with several."""
        found = 0
        for select in self.selects:
            signal = (mem32[select] & self._signal_bits) - first
            if 0 <= signal < count:
                found |= 1 << (signal + count if found >> signal & 1 else signal)
        return found


def _find_chip(name: str) -> "Chip | None":
    if name == "ESP32":
        hosts = Host(0x3FF64000, 10, 8, (0x3FF49030, 1)), Host(0x3FF65000, 65, 63, (0x3FF49070, 1))
        return Chip(name, 0x3FF44530, 34, range(87, 95), *hosts)
    if name == "ESP32-S2":
        hosts = Host(0x3F424000, 110, 108, (0x3F409034, 4)), Host(0x3F425000, 74, 72)
        return Chip(name, 0x3F404554, 46, range(87, 91), *hosts)
    if name == "ESP32-S3":
        hosts = Host(0x60024000, 103, 101, (0x60009034, 4)), Host(0x60025000, 68, 66)
        return Chip(name, 0x60004554, 49, range(81, 85), *hosts)
    if name == "ESP32-C3":
        return Chip(name, 0x60004554, 22, range(51, 53), Host(0x60024000, 65, 63, (0x6000901C, 2)))
    if name == "ESP32-C6":
        return Chip(name, 0x60091554, 31, range(71, 73), Host(0x60081000, 65, 63, (0x6009001C, 2)))
    return None


# None on a chip that is not listed, which is then driven through the firmware's calls alone.
CHIP = _find_chip(chip_name())


class Route:
    """A peripheral's signal on a pin. `Pin(n, Pin.OUT)` cuts it without a word."""

    def __init__(self, chip: Chip, number: int, signal: "int | None" = None) -> None:
        """With no `signal`, it is the one that the pin has now."""
        self.pin, self._select = Pin(number), chip.selects[number]
        self.signal = chip.signal_in(self._select) if signal is None else signal

    def lost(self) -> bool:
        """After an 8-bit field, the ninth bit inverts: a loss too."""
        return mem32[self._select] & _NINE_BITS != self.signal

    def cut(self) -> None:
        self.pin.init(Pin.OUT, value=0)

    def take(self) -> None:
        self.cut()  # which also brings a pin from IO_MUX to the matrix, where a loss shows
        mem32[self._select] = self.signal
