"""Dual wire on any two pins of an ESP32, through a hardware SPI bus that no other strip has."""

from ..spi import Spi
from ..spi.buses import BusMoved
from .chips import find_pins
from .lease import Lease

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bus, Pin
    from ...parts import Part


class OwnSpi(Spi):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        super().__init__(part, size, data, clock, freq)
        lines, self.pins = find_pins((data[0], clock))
        self._lease = Lease(lines)

    def claim(self) -> "Bus":
        bus = self._lease.take(only_spare=False)
        if not bus:
            raise RuntimeError(
                "no free hardware SPI bus reaches these pins: deinit() a strip, or pass spi=BUS"
                " (a machine.SoftSPI will do for %s)" % self.part.name
            )
        return bus

    def close(self) -> None:
        Spi.close(self)
        self._lease.give_back()

    def send(self, frame: bytearray) -> None:
        try:
            Spi.send(self, frame)
        except BusMoved:
            if not self._move():
                raise
            Spi.send(self, frame)

    def _move(self) -> bool:
        bus = self._lease.take(only_spare=True)
        if bus:
            self.change_bus(bus)
        return bool(bus)
