"""Single wire through `machine.bitstream`, which on ESP32 encodes for RMT as it goes."""

import time

import machine

from .. import Transport
from .chips import chip_name, drive_low, find_pins
from .steps import bitstream_timing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part


class Bitstream(Transport):
    """The firmware adds no reset, so this keeps the time since the last frame."""

    def __init__(self, part: "Part", data: "tuple[Pin, ...]") -> None:
        self.lines, self.pins = find_pins(data)
        self.chip = chip_name()
        self.timing = bitstream_timing(part, self.chip)
        self._reset_us = part.reset_us
        self._check_clock()

    def open(self) -> None:
        drive_low(self.lines)
        self._ended = time.ticks_us()

    def send(self, frame: bytearray) -> None:
        self._check_clock()
        if self.take_back():
            self._ended = time.ticks_us()
        self.wait()
        try:
            self.write(frame)
        finally:
            self._ended = time.ticks_us()

    def take_back(self) -> bool:
        """Undo what other code did to the pins, and say whether the LEDs now need a reset."""
        high = self.lines[0]()
        drive_low(self.lines)
        return bool(high)

    def write(self, frame: bytearray) -> None:
        machine.bitstream(self.lines[0], 0, self.timing, frame)

    def busy(self) -> bool:
        return self._reset_left() > 0

    def wait(self, pause_us: int = 0) -> None:
        time.sleep_us(self._reset_left() + pause_us)

    def close(self) -> None:
        drive_low(self.lines)

    def _reset_left(self) -> int:
        # After a long rest the difference wraps, and may be negative.
        passed = time.ticks_diff(time.ticks_us(), self._ended)
        return self._reset_us + 1 - passed if 0 <= passed <= self._reset_us else 0

    def _check_clock(self) -> None:
        # The clock that RMT counts slows down with the CPU from here on.
        if self.chip and machine.freq() < 80_000_000:
            raise ValueError("RMT needs machine.freq() at 80 MHz or more")
