"""Samples from an I2S microphone's left channel."""

from array import array

from machine import I2S, Pin

from ..support import const
from .analyser import POINTS, RATE

_BUS = const(0)
_WAITING_BYTES = const(6144)  # about 50 ms, for while a frame holds up the callback
_SIGN = const(0x8000)


class Listener:
    """It reads all the time, into each of two buffers in turn, so the other is whole and new."""

    gate = 60

    def __init__(self, sck: int, ws: int, sd: int) -> None:
        self.job = array("i", (0, POINTS - 1, _SIGN))
        self._whole, self._filling = [array("H", bytes(2 * POINTS)) for _ in range(2)]
        self._bus = I2S(
            _BUS,
            sck=Pin(sck),
            ws=Pin(ws),
            sd=Pin(sd),
            mode=I2S.RX,
            bits=16,
            format=I2S.MONO,
            rate=RATE,
            ibuf=_WAITING_BYTES,
        )
        self._open, self._missed = True, 0
        self._bus.irq(self._filled)
        self._bus.readinto(self._filling)

    def samples(self) -> "array[int]":
        self._missed += 1
        if self._missed > _WAITING_BYTES // POINTS:  # the firmware's queue has lost the callback
            self._filled(None)
        return self._whole

    def close(self) -> None:
        if self._open:
            self._open = False
            self._bus.deinit()

    def _filled(self, _bus: object) -> None:
        if self._open:
            self._whole, self._filling, self._missed = self._filling, self._whole, 0
            self._bus.readinto(self._filling)
