"""How a strip is wired: its part and pins or bus, checked, and the transport that serves them."""

import sys

from .. import transports
from ..parts import Part, find
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Bus, Pin
    from ..transports import Connect, Transport

_USUAL_FREQ = const(5_000_000)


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
        part = find(part)
        self.part, self._clock, self._spi, self._connect = part, clock, spi, transport
        self._data: "tuple[Pin, ...]" = (data,)
        if not _is_ordinary(part, data, clock):
            from .checks import check_pins

            self._data, self._clock = check_pins(part, data, clock, bool(spi or transport))
        self._freq = min(_USUAL_FREQ, part.max_freq)
        if freq is not None:
            from .checks import check_freq

            self._freq = check_freq(part, freq)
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


def _is_ordinary(part: Part, data: "Pin", clock: "Pin") -> bool:
    """Whether each wire of the part has a GPIO number of its own, which leaves nothing to check."""
    if type(data) is not int or data < 0:
        return False
    return type(clock) is int and 0 <= clock != data if part.max_freq else clock is None
