"""Dual wire on any two pins of an ESP32, through a hardware SPI bus that no other strip has."""

import machine

from ..spi import Spi, in_use
from .pins import find_pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bus, Pin
    from ...parts import Part

_taken: "set[int]" = set()


class OwnSpi(Spi):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        super().__init__(part, size, data, clock, freq)
        (self._data, data_name), (self._clock, clock_name) = find_pin(data[0]), find_pin(clock)
        if data_name == clock_name:
            raise ValueError("the data and the clock each need a pin of their own")
        self.pins = (data_name, clock_name)

    def claim(self) -> "Bus":
        self._drive_low()  # which also refuses a pin that can only be an input
        for number in (1, 2):
            if number in _taken or any("(id=%d," % number in repr(bus) for bus in in_use):
                continue
            try:
                bus = machine.SPI(number, sck=self._clock, mosi=self._data, miso=None)
            except (OSError, TypeError, ValueError, NotImplementedError):
                continue  # the firmware has it, the chip lacks it, or its pins are fixed
            self._number = number
            _taken.add(number)
            return bus
        raise RuntimeError(
            "no free hardware SPI bus reaches these pins: deinit() a strip, or pass spi=BUS"
            " (a machine.SoftSPI will do for %s)" % self.part.name
        )

    def release(self) -> None:
        self.bus.deinit()
        _taken.remove(self._number)
        self._drive_low()

    def _drive_low(self) -> None:
        for pin in (self._clock, self._data):
            pin.init(machine.Pin.OUT, value=0)
