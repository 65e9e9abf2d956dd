"""One SPI transfer of any length, by DMA alone. The register writes follow ESP-IDF's driver."""

from array import array

import uctypes

from ...support import const
from .registers import field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Words
    from .registers import Chip, Field

    Steps = list[tuple[Field, int]]

_PIECE = const(4092)  # bytes for each descriptor
_DMA_OWNS = 1 << 31
_LAST = 1 << 30
_LINK_BITS = const(20)  # of the first descriptor's address
_UPDATE_TRIES = const(1000)


class Layout:
    """How a chip's SPI and DMA registers differ from the others'.

    ram       the addresses that DMA can read
    most      bytes in one transfer
    busy_bit  in the bus's first register; setting it starts the transfer
    clock     the offset of the divider's register
    gdma      where DMA is a unit of its own: the address of each channel's sending registers
    """

    def __init__(
        self, ram: "tuple[int, int]", most: int, busy_bit: int, clock: int, *gdma: int
    ) -> None:
        self.ram, self.most, self.busy_bit, self.clock, self.gdma = ram, most, busy_bit, clock, gdma


def find_layout(chip: "Chip") -> Layout:
    if chip.name == "ESP32":
        return Layout((0x3FFAE000, 0x40000000), 1 << 21, 18, 0x18)
    if chip.name == "ESP32-S2":
        return Layout((0x3FFB0000, 0x40000000), 1 << 20, 24, 0x14)
    ram, first, channels = {
        "ESP32-S3": ((0x3FC88000, 0x3FD00000), 0x6003F060, 5),
        "ESP32-C3": ((0x3FC80000, 0x3FCE0000), 0x6003F0D0, 3),
        "ESP32-C6": ((0x40800000, 0x40880000), 0x600800D0, 3),
    }[chip.name]
    return Layout(ram, 1 << 15, 24, 0x0C, *[first + 0xC0 * channel for channel in range(channels)])


def describe(buffer: bytearray, layout: Layout) -> "Words":
    """A chain of descriptors, of three words each. Whoever keeps it must keep `buffer` too."""
    pieces = range(0, len(buffer), _PIECE)
    chain = array("I", bytes(12 * len(pieces)))
    start, first = uctypes.addressof(buffer), uctypes.addressof(chain)
    if not all(layout.ram[0] <= address < layout.ram[1] for address in (start, first)):
        raise ValueError(
            "this firmware keeps its heap in PSRAM, from which DMA cannot send in the background:"
            " leave background= out, or use a build without SPIRAM"
        )
    for index, offset in enumerate(pieces):
        size = min(len(buffer) - offset, _PIECE)
        last = offset == pieces[-1]
        chain[3 * index] = _DMA_OWNS | (_LAST if last else 0) | size << 12 | size
        chain[3 * index + 1] = start + offset
        chain[3 * index + 2] = 0 if last else first + 12 * (index + 1)
    return chain


class Transfer:
    """Sends a chain's `size` bytes on a bus that the driver has just used, and so set up."""

    def __init__(self, chip: "Chip", number: int, chain: "Words", size: int) -> None:
        layout, base = find_layout(chip), chip.hosts[number].base
        link, last_bit = uctypes.addressof(chain) & (1 << _LINK_BITS) - 1, 8 * size - 1
        self._update = field(base, 23) if layout.gdma else None
        if layout.gdma:
            self._steps = _with_gdma(chip, number, link, last_bit)
        elif chip.name == "ESP32":
            self._steps = _on_the_original(base, link, last_bit)
        else:
            self._steps = _on_the_s2(base, link, last_bit)
        self.busy = field(base, layout.busy_bit)
        self._divider = field(base + layout.clock, 0, 30)
        self._tuned = self._divider.value

    def retuned(self) -> bool:
        return self._divider.value != self._tuned

    def start(self) -> None:
        for bits, value in self._steps:
            bits.value = value
        if self._update:  # copies the settings to the bus's own clock domain
            self._update.value = 1
            for _ in range(_UPDATE_TRIES):
                if not self._update.value:
                    break
        self.busy.value = 1


def _pulse(address: int, first_bit: int, bits: int = 1) -> "Steps":
    pulsed = field(address, first_bit, bits)
    return [(pulsed, (1 << bits) - 1), (pulsed, 0)]


def _follow(address: int, start_bit: int, link: int) -> "Steps":
    return [(field(address, 0, _LINK_BITS), link), (field(address, start_bit), 1)]


def _on_the_original(base: int, link: int, last_bit: int) -> "Steps":
    mosi_length, miso_length, dma_conf, out_link, in_link = 0x28, 0x2C, 0x100, 0x104, 0x108
    return (
        _pulse(base + dma_conf, 3, 3)  # resets
        + [(field(base + length, 0, 24), last_bit) for length in (mosi_length, miso_length)]
        + _follow(base + in_link, 29, 0)  # the first two revisions send only while receiving
        + _follow(base + out_link, 29, link)
    )


def _on_the_s2(base: int, link: int, last_bit: int) -> "Steps":
    mosi_length, miso_length, dma_conf, out_link = 0x24, 0x28, 0x4C, 0x50
    return (
        _pulse(base + dma_conf, 3, 3)  # resets
        + _pulse(base + dma_conf, 23)  # clears "FIFO ran empty"
        + [(field(base + length, 0, 23), last_bit) for length in (mosi_length, miso_length)]
        + _follow(base + out_link, 29, link)
    )


def _with_gdma(chip: "Chip", number: int, link: int, last_bit: int) -> "Steps":
    length, dma_conf, clear = 0x1C, 0x30, 0x38
    out_link, peripheral = (0x20, 0x48) if chip.name == "ESP32-S3" else (0x10, 0x30)
    base, channels = chip.hosts[number].base, find_layout(chip).gdma
    ours = [each for each in channels if field(each + peripheral, 0, 6).value == number - 1]
    if len(ours) != 1:
        raise RuntimeError("cannot tell SPI(%d)'s DMA channel: leave background= out" % number)
    return (
        [(field(base + length, 0, 18), last_bit)]
        + _pulse(ours[0], 0)  # resets the channel
        + _pulse(base + dma_conf, 31)  # and the bus's FIFO
        + [(field(base + clear, 1), 1)]  # clears "FIFO ran empty"
        + [(field(base + dma_conf, 28), 1)]  # send from DMA
        + _follow(ours[0] + out_link, 21, link)
    )
