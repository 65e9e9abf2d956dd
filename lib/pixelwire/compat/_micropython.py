"""The interface of MicroPython's built-in `neopixel.NeoPixel`."""

import sys

from .. import transports
from ..kernels import ordered
from ..support import check_stack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Bus, Pin
    from ..parts import Part
    from ._bitstream import BuiltInSender
    from ._wire import Wire


class NeoPixel:
    """`part` puts a datasheet's timing in place of `timing`, and `spi` a bus in place of `pin`.

    With `background`, `write` returns while the frame goes out.
    """

    ORDER = ordered.GRBW  # where R, G, B and W go in an LED's bytes

    def __init__(
        self,
        pin: "Pin",
        n: int,
        bpp: int = 3,
        timing: "int | Sequence[int]" = 1,
        *,
        part: "str | Part | None" = None,
        spi: "Bus | None" = None,
        background: bool = False,
    ) -> None:
        check_stack()
        self.pin, self.n, self.bpp = pin, n, bpp
        self.buf = bytearray(n * bpp)
        if isinstance(timing, int):
            timing = (400, 850, 800, 450) if timing else (800, 1700, 1600, 900)
        self.timing = timing
        self._spi, self._background = spi, background
        self._wire: "Wire | None" = None
        self._bitstream: "BuiltInSender | None" = None
        if part or spi or background or transports.override or not _has_bitstream():
            self._connect(part)
        else:
            from ._bitstream import BuiltInSender

            self._bitstream = BuiltInSender(pin)

    def __len__(self) -> int:
        return self.n

    __setitem__ = ordered.store
    __getitem__ = ordered.load
    fill = ordered.fill

    def write(self) -> None:
        if self._bitstream:
            self._bitstream.send(self.buf, self.timing)
        elif self._wire and self.n:
            if self.timing is not self._timing and tuple(self.timing) != self._timing:
                self._connect(None)
            self._wire.send(self.buf)

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        if self._wire:
            self._wire.wait()

    def deinit(self) -> None:
        if self._wire:
            self._wire.close()

    def _connect(self, part: "str | Part | None") -> None:
        """A wire with the part's timing, or else with `self.timing`."""
        from ._wire import single_wire, timed

        size, part = self.n * self.bpp, part or timed(self.timing)
        self._wire = single_wire(part, size, self.bpp, self.pin, self._spi, self._background)
        self.timing = self._timing = tuple([ns for _, ns, _ in self._wire.part.windows])


def _has_bitstream() -> bool:
    if sys.implementation.name != "micropython":
        return False
    import machine

    return hasattr(machine, "bitstream")
