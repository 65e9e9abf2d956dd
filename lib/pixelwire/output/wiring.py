"""How a strip is wired: its part and pins or bus, checked, and the transport that serves them."""

import sys

from .. import transports
from ..parts import Part, find
from ..support.checks import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bus, Pin
    from ..transports import Connect, Transport

_USUAL_FREQ = 5_000_000


class Wiring:
    def __init__(
        self,
        part: "str | Part",
        data: "Pin",
        clock: "Pin" = None,
        freq: "float | None" = None,
        spi: "Bus | None" = None,
        transport: "Connect | None" = None,
        background: "bool | None" = None,
    ) -> None:
        if isinstance(part, Part):
            from ..parts.checks import check

            check(part)
        part, data, clock = find(part), plain(data), plain(clock)
        self.part, self._clock, self._spi, self._connect = part, clock, spi, transport
        self._data = _check_pins(part, data, clock, bool(spi or transport))
        self._freq = _check_freq(part, plain(freq))
        self._background = bool(background)
        self.blocking = not (background or background is None)
        self.lanes = len(self._data) or 1

    def connect(self, size: int) -> "Transport":
        """A transport for frames of `size` bytes, not yet open."""
        if self._spi and not self._connect:
            from ..transports.spi import Spi

            return Spi(self.part, size, self._data, self._clock, self._freq, self._spi)
        connect = self._connect or transports.override or _platform(self._background)
        return connect(self.part, size, self._data, self._clock, self._freq)


def _platform(background: bool) -> "Connect":
    if sys.implementation.name == "circuitpython":
        from ..transports import circuitpython

        return circuitpython.connect
    if sys.implementation.name != "micropython":
        from ..transports import blinka

        return blinka.connect
    if sys.platform == "rp2":
        from ..transports import rp2

        return rp2.connect
    from ..transports import esp32  # its `machine` calls serve the other ports too

    return esp32.connect_background if background else esp32.connect


def _check_pins(part: Part, data: "Pin", clock: "Pin", optional: bool) -> "tuple[Pin, ...]":
    if data is None and not optional:
        raise ValueError(
            "no data pin: pass data=PIN or spi=BUS (with no board, run it in `pixelwire sim`)"
        )
    if part.max_freq and clock is None and (data is not None or not optional):
        raise ValueError("%s is dual-wire: it needs a clock pin, as in clock=2" % part.name)
    if not part.max_freq and clock is not None:
        raise ValueError("%s is single-wire: it has no clock pin" % part.name)
    if data is None:
        return ()
    lanes = data if isinstance(data, (range, list, tuple)) else (data,)
    if not 1 <= len(lanes) <= 16:
        raise ValueError("data takes 1 to 16 pins, not %d" % len(lanes))
    pins: "list[Pin]" = list(lanes)
    if clock is not None:
        pins.append(clock)
    for pin in pins:
        if isinstance(pin, (str, float, bool)) or pin is None:
            raise TypeError("a pin is a GPIO number or a pin object, not %r" % (pin,))
        if isinstance(pin, int) and pin < 0:
            raise ValueError("there is no pin %d" % pin)
        if pins.count(pin) > 1:
            raise ValueError("pin %s is given twice: each line needs its own" % (pin,))
    return tuple(lanes)


def _check_freq(part: Part, freq: object) -> int:
    if not part.max_freq:
        if freq is not None:
            raise ValueError("%s is single-wire: freq= does not apply" % part.name)
        return 0
    if freq is None:
        return min(_USUAL_FREQ, part.max_freq)
    if not isinstance(freq, (int, float)):
        raise TypeError("freq is a number of Hz, not %r" % (freq,))
    if not 1 <= freq <= part.max_freq:
        raise ValueError("freq runs up to %d Hz on %s, not %s" % (part.max_freq, part.name, freq))
    return int(freq)
