"""Single wire through `machine.bitstream`, which on ESP32 encodes for RMT as it goes."""

import sys
import time

import machine

from .. import Transport
from .pins import find_pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin, Window
    from ...parts import Part


class Bitstream(Transport):
    """The firmware adds no reset, so this keeps the time since the last frame."""

    def __init__(self, part: "Part", pin: "Pin") -> None:
        self._pin, name = find_pin(pin)
        self.pins = (name,)
        self._reset_us = part.reset_us
        self._rmt = sys.platform == "esp32"
        self._timing = tuple([_in_steps(part, window) for window in part.windows])
        self._check_clock()

    def open(self) -> None:
        self.close()
        self._ended = time.ticks_us()

    def send(self, frame: bytearray) -> None:
        self._check_clock()
        self.wait()
        try:
            machine.bitstream(self._pin, 0, self._timing, frame)
        finally:
            self._ended = time.ticks_us()

    def busy(self) -> bool:
        return self._reset_left() > 0

    def wait(self, pause_us: int = 0) -> None:
        time.sleep_us(self._reset_left() + pause_us)

    def close(self) -> None:
        self._pin.init(machine.Pin.OUT, value=0)

    def _reset_left(self) -> int:
        # After a long rest the difference wraps, and may be negative.
        passed = time.ticks_diff(time.ticks_us(), self._ended)
        return self._reset_us + 1 - passed if 0 <= passed <= self._reset_us else 0

    def _check_clock(self) -> None:
        # The clock that RMT counts slows down with the CPU from here on.
        if self._rmt and machine.freq() < 80_000_000:
            raise ValueError("RMT needs machine.freq() at 80 MHz or more")


def _in_steps(part: "Part", window: "Window") -> int:
    """A time that RMT will not round down. Its step is 25 ns, and 50 on some chips."""
    shortest, nominal, longest = window
    for step in (50, 25):
        times = range(-(-shortest // step) * step, longest + 1, step)
        if times:
            return min(times, key=lambda ns: (ns in (shortest, longest), abs(ns - nominal)))
    raise ValueError(
        "steps of 25 ns cannot make %d to %d ns for %s; try spi=" % (shortest, longest, part.name)
    )
