"""A frame as one SPI transfer by DMA. It needs no interrupt, so Wi-Fi's cannot break it."""

import struct
import time

from ...support import const
from .. import Transport
from ..spi.buses import BusMoved, tune_clock
from .bus import Esp32Bus, in_background, settle
from .chips import chip_name, find_pins
from .dma import Transfer, describe, find_layout
from .lease import Lease
from .registers import CHIP, field

TYPE_CHECKING = False
if TYPE_CHECKING:
    import machine

    from ..._types import Pin
    from ...parts import Part
    from ..spi.patterns import Patterns

_SOURCE_HZ = const(80_000_000)
_LEFTOVER_US = const(250_000)  # longer than any single-wire frame that fits in RAM
_GRACE_US = const(2000)
_LONGEST_US = const(500_000_000)  # that ticks can measure


class Background(Transport):
    """There is RAM for one buffer only, so `send` first waits for the frame before."""

    _stale: bool  # the bus must be set up again before the next frame
    _transfer: Transfer
    _limit_us: int

    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        if not CHIP:
            raise ValueError(
                "the %s cannot send in the background: leave background= out" % chip_name()
            )
        if len(data) > 1:
            raise ValueError(
                "an ESP32 cannot send lanes in the background: leave background= out,"
                " or make one Strip for each SPI bus"
            )
        self._chip, self._layout = CHIP, find_layout(CHIP)
        self._part, self._freq, self._length = part, freq, size
        lines, self.pins = find_pins((data[0], clock) if freq else data)
        self._lease = Lease(lines)
        self._sending = False
        if freq:
            self._format = "%ds" % size
        else:
            self._plan_patterns(size)
        if self._length > self._layout.most:
            raise ValueError(
                "the %s sends at most %d bytes in the background, and this strip needs %d:"
                " use fewer LEDs, or leave background= out"
                % (CHIP.name, self._layout.most, self._length)
            )

    def open(self) -> None:
        try:
            out = bytearray(self._length)
        except MemoryError:
            raise ValueError(
                "not enough RAM for the %d bytes that sending in the background needs:"
                " use fewer LEDs, or leave background= out" % self._length
            )
        self._chain = describe(out, self._layout)
        self._await_leftovers()
        bus = self._lease.take(only_spare=True)
        if not bus:
            raise RuntimeError(
                "sending in the background needs a free hardware SPI bus: deinit() a strip or a"
                " bus, reset the board if an earlier program left one, or leave background= out"
            )
        self._use(bus)
        self._out, self._stalls = out, 0
        in_background.append(self)

    def send(self, frame: bytearray) -> None:
        self.wait()
        port = self._port
        if self._stale or port.lost() or port.changed() or self._transfer.retuned():
            self._recover()
        port.keep_dma_running()
        if self._freq:
            struct.pack_into(self._format, self._out, 0, frame)  # a slice would allocate
        else:
            self._expand(self._out, frame, self._job)
        self._transfer.start()
        self._began = time.ticks_us()
        self._sending = True

    def busy(self) -> bool:
        """The reset is part of the transfer. One that is long overdue is given up."""
        if not self._sending:
            return False
        passed = time.ticks_diff(time.ticks_us(), self._began)  # first: a callback may follow
        if not self._transfer.busy.value:
            self._sending, self._stalls = False, 0
        elif not 0 <= passed <= self._limit_us:
            self._sending, self._stale = False, True
            self._stalls += 1
        return self._sending

    def wait(self, pause_us: int = 0) -> None:
        while self.busy():
            pass
        if pause_us:
            time.sleep_us(pause_us)

    def close(self) -> None:
        if self in in_background:
            self.wait()
            in_background.remove(self)
        self._lease.give_back()
        self._out = bytearray()

    def _plan_patterns(self, size: int) -> None:
        from ...kernels import spi_bits

        # The C6's firmware works its rates out from half of the real source.
        divisors = range(4, 65, 2 if self._chip.name == "ESP32-C6" else 1)
        self._rate, patterns = _shortest_patterns(self._part, divisors)
        self._length = patterns.transfer_size(size)
        self._expand, self._job = spi_bits.expand, patterns.job(size)

    def _await_leftovers(self) -> None:
        """A frame from before a soft reset may still be going out."""
        settle()
        began = time.ticks_us()
        for host in self._chip.hosts.values():
            busy = field(host.base, self._layout.busy_bit)
            while busy.value and time.ticks_diff(time.ticks_us(), began) < _LEFTOVER_US:
                pass

    def _use(self, bus: "machine.SPI") -> None:
        self._port = Esp32Bus(bus, bool(self._freq), self._chip)
        self._tune()

    def _tune(self) -> None:
        self._stale, port = True, self._port
        rate = tune_clock(port, self._part, self._freq) if self._freq else port.tune(self._rate, 0)
        port.prime()
        self._transfer = Transfer(self._chip, port.number, self._chain, self._length)
        self._limit_us = min(2 * 8_000_000 * self._length // rate + _GRACE_US, _LONGEST_US)
        time.sleep_us(self._part.reset_us)
        self._stale = False

    def _recover(self) -> None:
        if self._stalls > 1:
            self._stalls = 1
            raise RuntimeError(
                "SPI(%d) does not finish its frames: other code may be using it or its DMA"
                % self._port.number
            )
        try:
            self._port.check_wiring()
        except BusMoved:
            bus = self._lease.take(only_spare=True)
            if not bus:
                raise
            self._use(bus)
        else:
            if self._stalls:
                self._lease.free(self._port.bus)  # tuning makes it anew
            self._tune()


def _shortest_patterns(part: "Part", divisors: range) -> "tuple[int, Patterns]":
    """The rate that needs the least RAM, and of those the one with the widest margin."""
    from ..spi.patterns import Patterns

    best: "tuple[int, Patterns] | None" = None
    for divisor in divisors:
        for tight in (False, True):
            rate = _SOURCE_HZ // divisor
            found = Patterns(part, rate, tight)
            if found.bits and (
                not best or (found.bits, -found.margin) < (best[1].bits, -best[1].margin)
            ):
                best = rate, found
    if not best:
        raise ValueError("no SPI rate makes the pulses of %s: leave background= out" % part.name)
    return best
