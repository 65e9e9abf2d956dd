"""`machine.SPI` and `busio.SPI` behind the same few calls.

software     whether the CPU makes the clock, too unevenly for a single wire
limit        the most bytes that go out with no pause, and `advice` on raising that
rate()       the real rate, as far as the bus tells it
late_ns      how much longer than that a bit may be
tune()       ask for a rate, and return the real one; with no phase, in the mode first found
changed()    whether the system clock has moved since `tune`
take_back()  undo what other code did to the bus, and say whether a pin was seen to be taken
"""

import sys

from ...support.clock import sleep_us

TYPE_CHECKING = False
if TYPE_CHECKING:
    import busio
    import machine

    from ..._types import Bus, ReadOnly
    from ...parts import Part

_UNLIMITED = 1 << 29
# ESP32 pauses after every 4092 bytes. Ports that are not listed are held to the same.
_LIMITS = {"rp2": _UNLIMITED, "RP2040": _UNLIMITED, "RP2350": _UNLIMITED, "pyboard": 65535}
_SHORTER = "split the strip over two buses, or pass data=PIN without spi="
_FORMAT_PORTS = ("esp32", "rp2")  # where `init` takes `bits` and `firstbit`, and keeps the rest
_ON_RP2 = sys.platform == "rp2"
_RP2_SPI_FUNCTION = 1


class BusMoved(RuntimeError):
    """Other code has made the same bus anew, on other pins."""


def wiring(bus: "Bus") -> "tuple[int, ...]":
    """A bus's number, clock pin and MOSI pin, with -1 for any that its text does not tell."""
    return tuple([_told(bus, name, -1) for name in ("id", "sck", "mosi")])


def _told(bus: "Bus", name: str, otherwise: int) -> int:
    """A bus tells its settings only in its text: "SPI(id=1, baudrate=3333333, ...)"."""
    text = repr(bus).split(name + "=")
    value = text[1].split(",")[0].rstrip(")") if len(text) > 1 else ""
    return int(value) if value.isdigit() else otherwise


def tune_clock(port: "MachineBus | BusioBus", part: "Part", freq: int) -> int:
    """Set the fastest rate that a dual-wire part may have, and return it."""
    most = ask = min(freq, 500_000_000 // max(part.min_pulse_ns, 1))
    # Some buses round to the nearest rate that they can make, which may be too fast.
    while port.tune(ask, 0) > most:
        ask -= ask // 32 + 1
        if ask <= most // 2:
            raise ValueError("this SPI bus cannot run as slowly as %d Hz" % most)
    return port.rate()


class MachineBus:
    advice = _SHORTER
    late_ns = 0

    def __init__(self, bus: "machine.SPI", clocked: bool) -> None:
        import machine

        self.software = repr(bus).startswith("SoftSPI")
        self.limit = _LIMITS.get(sys.platform, 4092)
        self.bus, self.write = bus, bus.write
        self._asked = self._phase = 0
        self._has_format = sys.platform in _FORMAT_PORTS and " bits=" in repr(bus)
        names = ("polarity", "phase", "bits") if self._has_format else ("polarity", "phase")
        self._found = {name: _told(bus, name, 0) for name in names}
        # An RP2's `init` leaves the pins as they are.
        _, clock, mosi = wiring(bus)
        lines = (mosi, clock if clocked else -1) if _ON_RP2 and not self.software else ()
        self._pins = [machine.Pin(number) for number in lines if number >= 0]
        # Some ports have no `freq`, and STM32's makes a tuple on every call.
        freq = getattr(machine, "freq", int)
        self._system_hz = freq if isinstance(freq(), int) else int

    def rate(self) -> int:
        return _told(self.bus, "baudrate", self._asked)

    def tune(self, rate: int, phase: "int | None") -> int:
        hz = self._system_hz()
        if sys.platform == "esp32" and hz < 80_000_000:
            raise ValueError("SPI needs machine.freq() at 80 MHz or more, not %d Hz" % hz)
        self._asked, self._tuned_hz = rate, hz
        if phase is None:
            self.bus.init(baudrate=rate, **self._found)
        else:
            self._phase = phase
            self._set_up()
        return self.rate()

    def take_back(self) -> bool:
        self._set_up()
        return False

    def _set_up(self) -> None:
        bus = self.bus
        bus.init(baudrate=self._asked, polarity=0, phase=self._phase)
        if self._has_format:
            bus.init(bits=8, firstbit=bus.MSB)
        for pin in self._pins:
            pin.init(pin.ALT, alt=_RP2_SPI_FUNCTION)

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
        self._bus, self._locked = bus, False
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

    def take_back(self) -> bool:
        return False  # `write` sets the bus up, and nothing else can have its pins

    def write(self, data: "ReadOnly") -> None:
        bus = self._bus
        tries = 1000
        try:
            while not self._lock():
                tries -= 1
                if not tries:
                    raise RuntimeError(
                        "the SPI bus stays locked: unlock() it, the strip locks it itself"
                    )
                sleep_us(1000)
            # Whoever else uses the bus sets it up in their own way.
            bus.configure(baudrate=self._asked, polarity=0, phase=self._phase, bits=8)
            if data:
                bus.write(data)
            bus.unlock()
            self._locked = False
        finally:
            if self._locked:  # only after an exception, so Ctrl-C at this test loses nothing
                bus.unlock()
                self._locked = False

    def _lock(self) -> bool:
        self._locked = self._bus.try_lock()
        return self._locked
