"""Any SPI bus: a dual-wire frame as it is, a single-wire frame as bit patterns. `send` blocks."""

import sys

from ...support.clock import sleep_us
from .. import Transport
from .buses import BusioBus, MachineBus, tune_clock

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bus, Pin
    from ...parts import Part
    from .patterns import Patterns

_ON_ESP32 = sys.platform == "esp32"
# The buses of our open transports. A port hands out a bus in use without a word.
in_use: "dict[Spi, Bus]" = {}


class Spi(Transport):
    """On the user's bus. A subclass that makes its own overrides `claim`, and frees it."""

    def __init__(
        self,
        part: "Part",
        size: int,
        data: "tuple[Pin, ...]",
        clock: "Pin",
        freq: int,
        bus: "Bus | None" = None,
    ) -> None:
        if len(data) > 1:
            raise ValueError("SPI has no parallel lanes: make one Strip for each bus")
        self.part, self.size, self.freq = part, size, freq
        self._claimed = self._ends_high = False
        if bus is not None:
            _adapt(bus, bool(freq))  # which refuses what is no bus
            self.bus = bus
            self.pins = (bus,)

    def claim(self) -> "Bus":
        return self.bus

    def release(self) -> None:
        """Undo `claim`."""

    def open(self) -> None:
        self.bus, self._claimed = self.claim(), True
        self._port = port = _adapt(self.bus, bool(self.freq))
        before = port.rate()
        try:
            self._tune()
        except Exception:
            if before and port.rate() != before:
                port.tune(before, None)
            raise
        in_use[self] = self.bus

    def send(self, frame: bytearray) -> None:
        if self._stale or self._port.changed():
            self._tune()
        elif self._port.take_back():
            sleep_us(self.part.reset_us)
        if self.freq:
            self._port.write(frame)
            self._ends_high = bool(frame[-1] & 1)
        else:
            self._expand(self._out, frame, self._job)
            self._port.write(self._out)

    def close(self) -> None:
        in_use.pop(self, None)
        try:
            if self._ends_high:
                self._port.take_back()
                self._port.write(b"\0")  # a data line may rest at its last bit
        except (OSError, RuntimeError, ValueError):
            pass  # other code has freed, locked or moved the bus, so the line is no longer ours
        self._ends_high = False
        if self._claimed:
            self.release()
            self._claimed = False

    def change_bus(self, bus: "Bus") -> None:
        """Go on with another bus, from the next frame."""
        self.bus, self._port, self._stale = bus, _adapt(bus, bool(self.freq)), True
        in_use[self] = bus

    def _tune(self) -> None:
        self._stale = True
        if self.freq:
            tune_clock(self._port, self.part, self.freq)
        else:
            self._tune_patterns()
        self._stale = False

    def _tune_patterns(self) -> None:
        from ...kernels import spi_bits

        patterns = self._find_patterns()
        try:
            self._out = bytearray(patterns.transfer_size(self.size))
        except MemoryError:
            raise ValueError(
                "not enough RAM for SPI patterns of %d bytes per LED; use fewer LEDs"
                % (patterns.bits * len(self.part.order))
            )
        self._job = patterns.job(self.size)
        self._expand = spi_bits.expand
        # Still all zeros: the line goes low, and the first frame follows a reset like any other.
        self._port.write(self._out)

    def _find_patterns(self) -> "Patterns":
        from .patterns import Patterns, rates

        part, port = self.part, self._port
        if port.software:
            raise ValueError("%s is single-wire: it needs a hardware SPI bus" % part.name)
        most = -1
        for tight in (False, True):
            for rate in rates(part, tight, port.late_ns):
                # In phase 0, an RP2 pauses after every byte.
                patterns = Patterns(part, port.tune(rate, 1), tight, port.late_ns)
                if patterns.bits:
                    if patterns.transfer_size(self.size) <= port.limit:
                        return patterns
                    most = max(most, patterns.most_bytes(port.limit))
        if most < 0:
            raise ValueError(
                "no rate of this SPI bus makes the pulses of %s; pass data=PIN without spi="
                % part.name
            )
        raise ValueError(
            "a single-wire frame must be one SPI transfer, and %d bytes hold at most %d %s: %s"
            % (port.limit, most // len(part.order), part.name, port.advice)
        )


def _adapt(bus: "Bus", clocked: bool) -> "MachineBus | BusioBus":
    if hasattr(bus, "try_lock"):
        return BusioBus(bus)  # type: ignore[arg-type]
    if not (hasattr(bus, "init") and hasattr(bus, "write")):
        raise TypeError("spi is a machine.SPI or a busio.SPI, not %r" % (bus,))
    if _ON_ESP32 and repr(bus).startswith("SPI(id="):
        from ..esp32.bus import Esp32Bus
        from ..esp32.registers import CHIP

        if CHIP:
            return Esp32Bus(bus, clocked, CHIP)  # type: ignore[arg-type]
    return MachineBus(bus, clocked)  # type: ignore[arg-type]
