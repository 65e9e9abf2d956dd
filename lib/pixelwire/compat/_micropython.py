"""The interface of MicroPython's built-in `neopixel.NeoPixel`."""

from ..kernels import core
from ._wire import single_wire, timed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Bus, Pin
    from ..parts import Part


class NeoPixel:
    """`part` puts a datasheet's timing in place of `timing`, and `spi` a bus in place of `pin`."""

    ORDER = (1, 0, 2, 3)  # where R, G, B and W go in an LED's bytes

    def __init__(
        self,
        pin: "Pin",
        n: int,
        bpp: int = 3,
        timing: "int | Sequence[int]" = 1,
        *,
        part: "str | Part | None" = None,
        spi: "Bus | None" = None,
    ) -> None:
        self.pin, self.n, self.bpp = pin, n, bpp
        self.buf = bytearray(n * bpp)
        if isinstance(timing, int):
            timing = (400, 850, 800, 450) if timing else (800, 1700, 1600, 900)
        self._spi = spi
        self._connect(part or timed(timing))
        self.timing = self._timing if part else timing

    def __len__(self) -> int:
        return self.n

    def __setitem__(self, index: int, colour: "Sequence[int]") -> None:
        buf, order, at = self.buf, self.ORDER, index * self.bpp
        for channel in range(self.bpp):
            buf[at + order[channel]] = colour[channel]

    def __getitem__(self, index: int) -> "tuple[int, ...]":
        at = index * self.bpp
        return tuple([self.buf[at + self.ORDER[channel]] for channel in range(self.bpp)])

    def fill(self, colour: "Sequence[int]") -> None:
        if self.buf:
            NeoPixel.__setitem__(self, 0, colour)  # a subclass's may have remapped the index
            core.repeat(memoryview(self.buf), self.bpp, len(self.buf))

    def write(self) -> None:
        if tuple(self.timing) != self._timing:
            self._connect(timed(self.timing))
        if self.n:
            self._wire.send(self.buf)

    def wait(self) -> None:
        """Block until the LEDs have the last frame."""
        self._wire.output.wait()

    def deinit(self) -> None:
        self._wire.output.close()

    def _connect(self, part: "str | Part") -> None:
        self._wire = single_wire(part, self.n * self.bpp, self.bpp, self.pin, spi=self._spi)
        self._timing = tuple([nominal for _, nominal, _ in self._wire.part.windows])
