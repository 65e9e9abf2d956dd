"""Dual-wire lanes on one clock, with the CPU setting each pin. LEDs do not mind its pauses."""

import time

from ...kernels import spi_bits
from ...support import const
from .. import Transport
from .pins import drive_low, find_pins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Pin
    from ...parts import Part

_PIN_CALL_NS = const(100)  # no board sets a pin from Python in less


class ClockedLanes(Transport):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        self._lines, self.pins = find_pins(data + (clock,))
        self._size, self._data, self._clock = size, self._lines[:-1], self._lines[-1]
        half_ns = max(-(-500_000_000 // freq), part.min_pulse_ns)
        self._half_us = -(-half_ns // 1000)
        self._set_clock: "Callable[[int], object]" = self._clock
        if half_ns > _PIN_CALL_NS:
            self._set_clock = self._set_clock_slowly
        self._clock_out = spi_bits.clock_out

    def open(self) -> None:
        drive_low(self._lines)

    def send(self, frame: bytearray) -> None:
        drive_low(self._lines)  # other code may have taken one
        self._clock_out(frame, self._size, self._data, self._set_clock)
        drive_low(self._data)

    def close(self) -> None:
        drive_low(self._lines)

    def _set_clock_slowly(self, level: int) -> None:
        began = time.ticks_us()  # an ESP32's `sleep_us` skips short pauses
        while 0 <= time.ticks_diff(time.ticks_us(), began) <= self._half_us:
            pass
        self._clock(level)
