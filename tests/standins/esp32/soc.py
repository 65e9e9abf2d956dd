"""The chip under the ESP32 stand-in: its registers, its GPIO matrix, and what DMA can address."""

import os
import sys

import uctypes
import wire

# ruff: noqa: C408
# fmt: off
_CHIPS = {
    "ESP32": dict(
        pins=40, selects=0x3FF44530, gpio=256, rmt=(87, 8), ram=0x3FFB0000,
        spi=((0x3FF64000, 10, 8), (0x3FF65000, 65, 63))),
    "ESP32S2": dict(
        pins=47, selects=0x3F404554, gpio=256, rmt=(87, 4), ram=0x3FFB0000,
        spi=((0x3F424000, 110, 108), (0x3F425000, 74, 72))),
    "ESP32S3": dict(
        pins=49, selects=0x60004554, gpio=256, rmt=(81, 4), ram=0x3FC88000,
        spi=((0x60024000, 103, 101), (0x60025000, 68, 66))),
    "ESP32C3": dict(
        pins=22, selects=0x60004554, gpio=128, rmt=(51, 2), ram=0x3FC80000,
        spi=((0x60024000, 65, 63),)),
    "ESP32C6": dict(
        pins=31, selects=0x60091554, gpio=128, rmt=(71, 2), ram=0x40800000,
        spi=((0x60081000, 65, 63),)),
}
# Any other has no register that a program could know of.
_UNKNOWN = dict(pins=40, selects=-999, gpio=256, rmt=(0, 2), ram=0, spi=((-1, 10, 8),))
# fmt: on
# On the original, a bus on these pins alone bypasses the matrix. Each clock's pad is listed.
NATIVE_PINS = {1: (14, 13, 12), 2: (18, 23, 19)}
_PADS = {14: 0x3FF49030, 18: 0x3FF49070}
_RAM_BYTES = 0x50000
_PIN_WRITE_NS = 100

psram = False  # whether the heap is there
registers = {}
after_write = {}
levels = {}  # at which each signal rests
bypass = {}  # pin: signal
latch, output = [0] * 64, [False] * 64
_spans = []  # (address on the chip, bytes, address on the host)


def boot(chip="ESP32", firmware=(1, 28), spelt=None):
    """With no `chip`, it is some other port."""
    global name, version, facts
    name, version, facts = chip, firmware, _CHIPS.get(chip, _UNKNOWN)
    for pin in range(facts["pins"]):
        registers[facts["selects"] + 4 * pin] = facts["gpio"]
        after_write[facts["selects"] + 4 * pin] = lambda _, pin=pin: _show(pin)
    gpio = facts["selects"] - (0x530 if chip == "ESP32" else 0x554)
    for address, level in ((gpio + 8, 1), (gpio + 12, 0)):
        registers[address] = 0
        after_write[address] = lambda mask, level=level: set_pins(mask, level)
    wire.become("esp32" if chip else "mimxrt")
    board = wire.Namespace(machine="A module with " + (spelt or chip or "MIMXRT1062"))
    sys.modules["os"] = wire.Namespace(os, uname=lambda: board)
    sys.modules["uctypes"] = wire.Namespace(uctypes, addressof=addressof, struct=Bits)


def read(address):
    assert name in _CHIPS
    return registers.get(address, 0)


def write(address, value):
    assert name in _CHIPS
    wire.flush()
    registers[address] = value
    if address in after_write:
        after_write[address](value)


class Memory:
    def __getitem__(self, address):
        if read(address) >> 30:
            bytearray(1)  # as the big integer would, on a 32-bit chip
        return read(address)

    def __setitem__(self, address, value):
        write(address, value)


class Bits:
    """A `uctypes.struct` of one bit field."""

    def __init__(self, address, layout):
        place = layout["value"] - uctypes.BFUINT32
        self._address, self._shift = address, place >> uctypes.BF_POS & 31
        self._mask = (1 << (place >> uctypes.BF_LEN & 31)) - 1

    @property
    def value(self):
        return read(self._address) >> self._shift & self._mask

    @value.setter
    def value(self, value):
        assert 0 <= value <= self._mask
        kept = read(self._address) & ~(self._mask << self._shift)
        write(self._address, kept | value << self._shift)


def addressof(buffer):
    if psram:
        return 0x3D000000
    host, size = uctypes.addressof(buffer), len(bytes(buffer))
    for span in _spans:
        if span[1:] == (size, host):
            return span[0]
    address = _spans[-1][0] + (_spans[-1][1] + 31 & ~15) if _spans else facts["ram"]
    if address + size > facts["ram"] + _RAM_BYTES:
        address = facts["ram"]
    _spans.append((address, size, host))
    del _spans[:-8]
    return address


def memory_at(address, size):
    for start, length, host in reversed(_spans):
        if start <= address and address + size <= start + length:
            return uctypes.bytearray_at(host + address - start, size)
    raise AssertionError("DMA reads outside any buffer")


def signal_of(pin):
    return bypass.get(pin, registers[facts["selects"] + 4 * pin])


def pins_of(signal):
    return [pin for pin in range(facts["pins"]) if signal_of(pin) == signal]


def route(pin, signal=None, direct=False):
    """Give a pin to a peripheral, or with no `signal` to the CPU."""
    wire.flush()
    bypass.pop(pin, None)
    if direct:
        bypass[pin] = signal
    if pin in _PADS:
        registers[_PADS[pin]] = (1 if direct else 2) << 12
    registers[facts["selects"] + 4 * pin] = facts["gpio"] if direct or signal is None else signal
    _show(pin)


def set_pins(mask, level):
    wire.advance(_PIN_WRITE_NS)
    for pin in range(facts["pins"]):
        if mask >> pin & 1:
            latch[pin] = level
            if signal_of(pin) == facts["gpio"]:
                _show(pin)


def level_of(pin):
    signal = signal_of(pin)
    return latch[pin] & output[pin] if signal == facts["gpio"] else levels.get(signal, 0)


def _show(pin):
    wire.level(pin, level_of(pin))
