"""An ESP32's hardware SPI bus, kept working whatever other code does to it or to its pins."""

from ..spi.buses import BusMoved, MachineBus, wiring
from .registers import Route, field

TYPE_CHECKING = False
if TYPE_CHECKING:
    import machine

    from .. import Transport
    from .registers import Chip

# Our transports that may be sending by DMA. Making or freeing either bus would cut their frames.
in_background: "list[Transport]" = []


def settle() -> None:
    for transport in in_background:
        transport.wait()


def looks_used(chip: "Chip", number: int) -> bool:
    """Whether this bus reaches a pin. The firmware itself does not tell."""
    host = chip.hosts[number]
    if host.pad and field(host.pad[0], 12, 3).value == host.pad[1]:
        return True
    return any(chip.routed(signal, 1) for signal in (host.mosi, host.clock))


class DmaClock:
    """The original ESP32's buses share it, and ESP-IDF stops it when either one is freed."""

    def __init__(self) -> None:
        self._running, self._in_reset = field(0x3FF000C0, 22), field(0x3FF000C4, 22)

    def keep_running(self) -> None:
        if not self._running.value:
            self._running.value = 1
            self._in_reset.value = 0


class Esp32Bus(MachineBus):
    def __init__(self, bus: "machine.SPI", clocked: bool, chip: "Chip") -> None:
        super().__init__(bus, clocked)
        self._wiring = wiring(bus)
        self.number, clock, mosi = self._wiring
        host = chip.hosts[self.number]
        lines = (mosi, host.mosi), (clock if clocked else -1, host.clock)
        self._routes = [Route(chip, pin, signal) for pin, signal in lines if pin >= 0]
        self._dma_clock = DmaClock() if chip.name == "ESP32" else None

    def tune(self, rate: int, phase: "int | None") -> int:
        self.check_wiring()
        settle()
        rate = super().tune(rate, phase)
        self._take_pins()
        return rate

    def take_back(self) -> bool:
        lost = self.lost()
        if lost:
            self.check_wiring()
            settle()
        super().take_back()
        if self.lost():
            self._take_pins()
        self.keep_dma_running()
        return lost

    def lost(self) -> bool:
        """Whether a pin has been cut off, as all are when the bus is freed or moved."""
        for route in self._routes:
            if route.lost():
                return True
        return False

    def keep_dma_running(self) -> None:
        if self._dma_clock:
            self._dma_clock.keep_running()

    def prime(self) -> None:
        """Have the driver set the hardware up, which it does only for a transfer."""
        for route in self._routes:
            route.cut()
        self.write(bytes(8))  # with 4 bytes or fewer, it would set it up to receive as well
        self._take_pins()

    def _take_pins(self) -> None:
        for route in self._routes:
            route.take()
        self.keep_dma_running()

    def check_wiring(self) -> None:
        if wiring(self.bus) != self._wiring:
            raise BusMoved(
                "other code has moved SPI(%d) off this strip's pins: give each a bus of its own"
                % self.number
            )
