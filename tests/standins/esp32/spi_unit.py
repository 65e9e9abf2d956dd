"""An SPI peripheral with its DMA, which reads memory only as the bits go out."""

import struct

import soc
import wire

_CLOCKS, _RESETS, _DMA = 0x3FF000C0, 0x3FF000C4, 1 << 22
# The sending registers of GDMA's channel 1, which is the one that the first bus gets here.
_GDMA = {
    "ESP32S3": (0x6003F120, 0x6003F140, 0x6003F168),
    "ESP32C3": (0x6003F190, 0x6003F1A0, 0x6003F1C0),
    "ESP32C6": (0x60080190, 0x600801A0, 0x600801C0),
}
stuck = 0  # how many of the next transfers never end


def dma_runs():
    return soc.name != "ESP32" or soc.read(_CLOCKS) & _DMA and not soc.read(_RESETS) & _DMA


def power_dma(on):
    """On the original, this resets the DMA of both buses."""
    if soc.name == "ESP32":
        soc.write(_CLOCKS, 0xF981E06F | _DMA * on)
        soc.write(_RESETS, 0 if on else _DMA)
        for unit in wire.running[:]:
            wire.fault("DMA was reset in mid-transfer")
            unit.stop()


class Unit:
    def __init__(self, number):
        self.base, self.mosi, self.clock = soc.facts["spi"][number - 1]
        self.divisor = self.phase = 0  # as the driver last set them up
        self._linked = self._was_reset = False
        base = self.base
        self._update = 0
        if soc.name == "ESP32":
            self._go, self._divider, self._length = 1 << 18, base + 0x18, base + 0x28
            self._link, self._link_go, conf, reset = base + 0x104, 1 << 29, base + 0x100, 8
        elif soc.name in _GDMA:
            self._go, self._divider, self._length = 1 << 24, base + 0x0C, base + 0x1C
            conf, self._link, select = [at + 0xC0 * (number - 1) for at in _GDMA[soc.name]]
            self._link_go, self._update, reset = 1 << 21, 1 << 23, 1
            for channel in range(-2, 4):
                soc.registers.setdefault(select + 0xC0 * channel, 63)
            soc.registers[select] = number - 1
        else:
            self._go, self._divider, self._length = 1 << 24, base + 0x14, base + 0x24
            self._link, self._link_go, conf, reset = base + 0x50, 1 << 29, base + 0x4C, 8
        self._reset_bit, self._bits = reset, 0
        soc.after_write.update({base: self._command, self._link: self._follow, conf: self._reset})

    def set_up(self, divisor, phase):
        self.divisor, self.phase = divisor, phase
        soc.registers[self._divider] = divisor << 6 | 1 << 30

    def shift(self, data, most=1 << 30, gap_ns=0, at=None):
        if wire.events is not None and data:
            # In phase 1 the data changes on the rising edge, which no LED can sample.
            clocks = [] if self.phase else soc.pins_of(self.clock)
            began = wire.now if at is None else at
            for pin in soc.pins_of(self.mosi) or [None]:
                wire.now, clock = began, clocks.pop() if clocks else None
                wire.shift(pin, clock, wire.APB_HZ, self.divisor, data, most, gap_ns)
            soc.levels[self.mosi] = data[-1] & 1

    def _reset(self, value):
        if value & self._reset_bit:
            self._was_reset, self._linked = True, False

    def _follow(self, value):
        if value & self._link_go:
            soc.registers[self._link] = value & ~self._link_go
            self._linked, self._was_reset = self._was_reset, False

    def _command(self, value):
        global stuck
        if value & self._update or not self._update:
            self._bits = soc.read(self._length) + 1
        soc.registers[self.base] = value & self._go
        if not value & self._go:
            return
        assert self.divisor and self._linked and dma_runs() and self not in wire.running
        self._linked = False
        if stuck:
            stuck -= 1
        elif wire.events is None:
            soc.registers[self.base] = 0
        else:
            self._pieces = self._read_chain()
            assert 8 * sum(map(len, self._pieces)) == self._bits
            self._byte_ns = 8e9 * self.divisor / wire.APB_HZ
            self._from, self._read = wire.now, bytearray()
            wire.running.append(self)

    def _read_chain(self):
        pieces, address = [], soc.facts["ram"] & ~0xFFFFF | soc.read(self._link) & 0xFFFFF
        while address:
            flags, start, address = struct.unpack("<3I", soc.memory_at(address, 12))
            size = flags >> 12 & 0xFFF
            assert flags >> 30 == (2 if address else 3) and size <= flags & 0xFFF and not start & 3
            pieces.append(memoryview(soc.memory_at(start, size)))
        return pieces

    def advance(self):
        due = int((wire.now - self._from) / self._byte_ns) - len(self._read)
        while due > 0 and self._pieces:
            piece = self._pieces.pop(0)
            self._read += piece[:due]
            if due < len(piece):
                self._pieces.insert(0, piece[due:])
            due -= len(piece)
        if not self._pieces:
            self.stop()

    def flush(self):
        now = wire.now
        self.shift(self._read, at=self._from)
        self._from += len(self._read) * self._byte_ns
        wire.now, self._read = now, bytearray()

    def stop(self):
        if self in wire.running:
            self.flush()
            wire.running.remove(self)
        soc.registers[self.base] = 0
