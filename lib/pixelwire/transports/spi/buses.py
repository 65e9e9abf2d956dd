"""`machine.SPI` and `busio.SPI` behind the same few calls.

software   whether the CPU makes the clock, too unevenly for a single wire
limit      the most bytes that go out with no pause, and `advice` on raising that
rate()     the real rate, as far as the bus tells it
late_ns    how much longer than that a bit may be
tune()     ask for a rate, and return the real one
changed()  whether the rate may have moved since `tune`
"""

import sys

from ...support.clock import sleep_us

TYPE_CHECKING = False
if TYPE_CHECKING:
    import busio
    import machine

    from ..._types import Bus, ReadOnly

_UNLIMITED = 1 << 29
# ESP32 pauses after every 4092 bytes. Ports that are not listed are held to the same.
_LIMITS = {"rp2": _UNLIMITED, "RP2040": _UNLIMITED, "RP2350": _UNLIMITED, "pyboard": 65535}
_SHORTER = "split the strip over two buses, or pass data=PIN without spi="


def adapt(bus: "Bus") -> "MachineBus | BusioBus":
    if hasattr(bus, "try_lock"):
        return BusioBus(bus)  # type: ignore[arg-type]
    if hasattr(bus, "init") and hasattr(bus, "write"):
        return MachineBus(bus)  # type: ignore[arg-type]
    raise TypeError("spi is a machine.SPI or a busio.SPI, not %r" % (bus,))


class MachineBus:
    advice = _SHORTER
    late_ns = 0

    def __init__(self, bus: "machine.SPI") -> None:
        import machine

        self.software = repr(bus).startswith("SoftSPI")
        self.limit = _LIMITS.get(sys.platform, 4092)
        self.write = bus.write
        self._bus = bus
        self._asked = 0
        # Some ports have no `freq`, and STM32's makes a tuple on every call.
        freq = getattr(machine, "freq", int)
        self._system_hz = freq if isinstance(freq(), int) else int

    def rate(self) -> int:
        # A bus tells its rate only in its text: "SPI(id=1, baudrate=3333333, ...)".
        text = repr(self._bus).split("baudrate=")
        return int(text[1].split(",")[0].rstrip(")")) if len(text) > 1 else self._asked

    def tune(self, rate: int, phase: "int | None") -> int:
        hz = self._system_hz()
        if sys.platform == "esp32" and hz < 80_000_000:
            raise ValueError("SPI needs machine.freq() at 80 MHz or more, not %d Hz" % hz)
        if phase is None:
            self._bus.init(baudrate=rate)
        else:
            self._bus.init(baudrate=rate, polarity=0, phase=phase)
        self._asked, self._tuned_hz = rate, hz
        return self.rate()

    def changed(self) -> bool:
        return self._system_hz() != self._tuned_hz


class BusioBus:
    advice = _SHORTER
    late_ns = 0

    def __init__(self, bus: "busio.SPI") -> None:
        self.software = "frequency" not in dir(bus)  # as on a bitbangio.SPI
        self.limit = _LIMITS.get(sys.platform, 4092)
        if sys.implementation.name == "cpython":
            from .linux import LONGER_TRANSFERS, transfer_limit

            self.limit, self.advice = transfer_limit(bus), LONGER_TRANSFERS
            # Linux only repeats the request. A Raspberry Pi rounds a bit up by as much as this.
            self.late_ns = 10
        self._bus = bus
        self._asked = self._phase = 0

    def rate(self) -> int:
        try:
            return self._bus.frequency
        except (AttributeError, NotImplementedError):
            return self._asked

    def tune(self, rate: int, phase: "int | None") -> int:
        self._asked, self._phase = rate, phase or 0
        self.write(b"")
        return self.rate()

    def changed(self) -> bool:
        return False

    def write(self, data: "ReadOnly") -> None:
        bus = self._bus
        tries = 1000
        while not bus.try_lock():
            tries -= 1
            if not tries:
                raise RuntimeError(
                    "the SPI bus stays locked: unlock() it, the strip locks it itself"
                )
            sleep_us(1000)
        try:
            # Whoever else uses the bus sets it up in their own way.
            bus.configure(baudrate=self._asked, polarity=0, phase=self._phase, bits=8)
            if data:
                bus.write(data)
        finally:
            bus.unlock()
