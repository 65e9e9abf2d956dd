"""Dual-wire lanes on one clock, with the CPU setting each pin. LEDs do not mind its pauses."""

import time
from array import array

import machine

from ...kernels import spi_bits
from ...support import const
from .. import Transport
from .chips import chip_name, drive_low, find_pins, number_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Pin, Words
    from ...parts import Part

_PIN_CALL_NS = const(100)  # no board sets a pin from Python in less
_SMALL_INT_BITS = const(30)  # the mask of a higher pin would allocate


class ClockedLanes(Transport):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        self._lines, self.pins = find_pins(data + (clock,))
        self._size, self._data, self._clock = size, self._lines[:-1], self._lines[-1]
        half_ns = max(-(-500_000_000 // freq), part.min_pulse_ns)
        self._half_us = -(-half_ns // 1000)
        self._set_clock: "Callable[[int], object]" = self._clock
        self._port_job: "Words | None" = None
        if half_ns > _PIN_CALL_NS:
            self._set_clock = self._set_clock_slowly
        elif chip_name():
            self._plan_port([number_of(pin) for pin in self._lines])

    def open(self) -> None:
        drive_low(self._lines)

    def send(self, frame: bytearray) -> None:
        drive_low(self._lines)  # other code may have taken one
        if self._port_job:
            spi_bits.clock_port(frame, self._port_job, machine.mem32, self._registers)
        else:
            spi_bits.clock_out(frame, self._size, self._data, self._set_clock)
            drive_low(self._data)

    def close(self) -> None:
        drive_low(self._lines)

    def _plan_port(self, numbers: "list[int]") -> None:
        """Set all the pins at once, where the chip's registers are known."""
        from .registers import CHIP

        if CHIP and max(numbers) < _SMALL_INT_BITS:
            *data, clock = [1 << number for number in numbers]
            stride = 2 if len(data) > 8 else 1
            job = array("i", (self._size, stride, clock, sum(data) + clock))
            for first in range(0, 8 * stride, 4):
                four = list(enumerate(data[first : first + 4]))
                for levels in range(16):
                    job.append(sum(mask for place, mask in four if levels >> place & 1))
            self._port_job, self._registers = job, CHIP.raise_and_lower

    def _set_clock_slowly(self, level: int) -> None:
        began = time.ticks_us()  # an ESP32's `sleep_us` skips short pauses
        while 0 <= time.ticks_diff(time.ticks_us(), began) <= self._half_us:
            pass
        self._clock(level)
