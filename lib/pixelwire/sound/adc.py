"""Samples from an RP2's ADC, which DMA takes round a ring with no help from the processor."""

# The stubs leave out the registers of `rp2.DMA`.
# mypy: disable-error-code="attr-defined"

import sys
from array import array

from ..support import const
from .analyser import POINTS, RATE

if sys.platform != "rp2":
    raise ValueError("a microphone on an ADC pin needs MicroPython on an RP2: use one for I2S")

from machine import ADC, Pin, mem32
from rp2 import DMA
from uctypes import addressof

_RP2350 = "RP2350" in sys.implementation._machine
_CS = 0x400A0000 if _RP2350 else 0x4004C000  # the ADC's first register
_DREQ = 48 if _RP2350 else 36
_FCS = const(0x08)
_FIFO = const(0x0C)
_DIV = const(0x10)
_START_MANY = const(1 << 3)
_FIFO_FOR_DMA = const(1 << 24 | 1 << 3 | 1)  # a request for each sample
_ADC_HZ = const(48_000_000)
_RING_BITS = const(10)  # of an address
_RING_BYTES = const(1 << _RING_BITS)
_TRANSFERS = const(1 << 27)
_HALFWORDS = const(1)


class Sampler:
    gate = 120

    def __init__(self, pin: int) -> None:
        ADC(Pin(pin)).read_u16()  # which selects its channel
        room = array("H", bytes(2 * _RING_BYTES))  # a ring must start at a multiple of its size
        first = -addressof(room) % _RING_BYTES // 2
        self._ring = memoryview(room)[first : first + _RING_BYTES // 2]
        self._address = addressof(self._ring)
        self.job = array("i", (0, len(self._ring) - 1, 0))
        self._dma: "DMA | None" = DMA()
        mem32[_CS + _DIV] = _ADC_HZ // RATE - 1 << 8
        mem32[_CS + _FCS] = _FIFO_FOR_DMA
        self._start(self._dma)
        mem32[_CS] |= _START_MANY

    def samples(self) -> memoryview:
        dma = self._dma
        if dma:
            if not dma.active():
                self._start(dma)
            self.job[0] = (dma.write - self._address) // 2 - POINTS & self.job[1]
        return self._ring

    def close(self) -> None:
        dma, self._dma = self._dma, None
        if dma:
            mem32[_CS] &= ~_START_MANY
            mem32[_CS + _FCS] = 0
            dma.active(0)
            dma.close()

    def _start(self, dma: "DMA") -> None:
        control = dma.pack_ctrl(
            size=_HALFWORDS, inc_read=False, ring_sel=True, ring_size=_RING_BITS, treq_sel=_DREQ
        )
        dma.config(read=_CS + _FIFO, write=self._ring, count=_TRANSFERS, ctrl=control, trigger=True)
