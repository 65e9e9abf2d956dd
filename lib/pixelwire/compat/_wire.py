"""Sends bytes that are already in wire order, through a strip's frames and transports."""

from ..output import Output
from ..output.wiring import Wiring
from ..parts import Part, find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Bus, Pin, ReadOnly
    from ..transports import Connect


def timed(timing: "Sequence[int]") -> Part:
    """A part with this T0H, T0L, T1H and T1L, and a reset long enough for every known one."""
    if len(timing) != 4 or not all(isinstance(ns, int) and ns > 0 for ns in timing):
        raise ValueError("timing is 0, 1 or (T0H, T0L, T1H, T1L) in ns, not %r" % (timing,))
    t0h, t0l, t1h, t1l = [(max(ns - 150, 1), ns, ns + 150) for ns in timing]
    return Part(
        "neopixel",
        order="GRB",
        channel_ma=20,
        idle_ma=1,
        reset_us=300,
        t0h=t0h,
        t0l=t0l,
        t1h=t1h,
        t1l=t1l,
    )


def single_wire(
    part: "str | Part",
    size: int,
    bpp: int,
    pin: "Pin",
    spi: "Bus | None" = None,
    transport: "Connect | None" = None,
) -> "Wire":
    """A wire for `size` bytes with the timing of `part`, whatever its own channels are."""
    part = find(part)
    if part.max_freq:
        raise ValueError("%s is dual-wire: use pixelwire.compat.dotstar" % part.name)
    order = "GRB" if bpp % 4 else "GRBW"
    names = ("channel_ma", "idle_ma", "reset_us", "t0h", "t0l", "t1h", "t1l")
    part = Part(part.name, order=order, **{name: getattr(part, name) for name in names})
    count = max(-(-size // len(order)), 1)
    wiring = Wiring(part, pin, spi=spi, transport=transport)
    return Wire(wiring, count, b"", size, bytes(count * len(order) - size))


class Wire:
    """Takes an encoder's place. Each frame is `head`, then `size` bytes as given, then `tail`."""

    def __init__(self, wiring: Wiring, count: int, head: bytes, size: int, tail: bytes) -> None:
        if wiring.lanes > 1:
            raise ValueError("a drop-in takes one data pin: lanes need a Strip")
        self.part, self.count = wiring.part, count
        self._head, self._size, self._tail = head, size, tail
        self._data: "ReadOnly" = b""
        self.output = Output(self, wiring.connect(len(head) + size + len(tail)))

    def send(self, data: "ReadOnly") -> None:
        if len(data) != self._size:
            raise ValueError("buf must keep its %d bytes, not %d" % (self._size, len(data)))
        self._data = data
        self.output.show()

    def new_frame(self) -> bytearray:
        return bytearray(self._head + bytes(self._size) + self._tail)

    def encode(self, frame: bytearray) -> int:
        frame[len(self._head) : len(self._head) + self._size] = self._data
        return 0

    def rehearse(self, frame: bytearray) -> None:
        """A copy needs no scratch space."""

    def asleep(self) -> int:
        return 0

    def assume_asleep(self) -> None:
        """The originals know nothing of sleep."""
