"""Finds a strip a hardware SPI bus of its own, and gives it back."""

import machine

from ..spi import in_use
from ..spi.buses import wiring
from .chips import chip_name, drive_low

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .registers import Chip

_leased: "dict[Lease, int]" = {}  # each one's bus number


class Lease:
    """For `lines`, which are the data pin and any clock pin."""

    def __init__(self, lines: "list[machine.Pin]") -> None:
        self._lines = lines
        self._chip: "Chip | None" = None
        self._bus: "machine.SPI | None" = None
        self._wiring: "tuple[int, ...] | None" = None  # of that bus, once it has been read
        if chip_name():
            from .registers import CHIP

            self._chip = CHIP

    def take(self, only_spare: bool) -> "machine.SPI | None":
        """One that looks unused, or else any but another strip's: a soft reset frees no bus."""
        drive_low(self._lines)
        numbers = [number for number in (1, 2) if not self._another_has(number)]
        if self._chip:
            from .bus import looks_used, settle

            numbers = [number for number in numbers if number in self._chip.hosts]
            spare = [number for number in numbers if not looks_used(self._chip, number)]
            numbers = spare if only_spare else spare + numbers
            settle()
        clock = self._lines[1] if len(self._lines) > 1 else None
        for number in numbers:
            try:
                self._bus = machine.SPI(number, sck=clock, mosi=self._lines[0], miso=None)
                self._wiring = None
            except (OSError, TypeError, ValueError, NotImplementedError):
                continue  # the firmware has it, the chip lacks it, or its pins are fixed
            self._wiring = wiring(self._bus)
            _leased[self] = number
            return self._bus
        return None

    def give_back(self) -> None:
        bus = self._bus
        if bus:
            if self._wiring in (None, wiring(bus)):  # else it is now other code's
                self.free(bus)
            drive_low(self._lines)
        self._bus = None
        _leased.pop(self, None)

    def free(self, bus: "machine.SPI") -> None:
        """`deinit` the bus with no harm to the other one."""
        if self._chip and self._chip.name == "ESP32":
            from .bus import DmaClock, looks_used, settle

            settle()
            bus.deinit()
            if looks_used(self._chip, 1) or looks_used(self._chip, 2):
                DmaClock().keep_running()
        else:
            bus.deinit()

    def _another_has(self, number: int) -> bool:
        if _leased.get(self) == number:
            return False
        return number in _leased.values() or any(
            wiring(bus)[0] == number for bus in in_use.values()
        )
