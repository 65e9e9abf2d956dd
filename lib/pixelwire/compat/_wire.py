"""Sends bytes that are already in wire order, through a strip's frames and transports."""

import struct

from ..output import Output, holders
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
    spi: "Bus | None",
    background: bool,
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
    wiring = Wiring(part, pin, spi=spi, transport=transport, background=bool(background))
    return Wire(wiring, count, b"", size, bytes(count * len(order) - size))


class Wire:
    """Takes an encoder's place. Each frame is `head`, then `size` bytes as given, then `tail`.

    The originals hold no hardware between frames, so any number may exist, and may share pins.
    A wire therefore gives way to another, and takes back what it needs when it next sends.
    """

    def __init__(self, wiring: Wiring, count: int, head: bytes, size: int, tail: bytes) -> None:
        if wiring.lanes > 1:
            raise ValueError("a drop-in takes one data pin: lanes need a Strip")
        self.part, self.count, self.closed = wiring.part, count, False
        self._wiring, self._head, self._size, self._tail = wiring, head, size, tail
        self._format = "%ds" % size
        self._data: "ReadOnly" = b""
        self._output = self._open()

    def send(self, data: "ReadOnly") -> None:
        if len(data) != self._size:
            raise ValueError("buf must keep its %d bytes, not %d" % (self._size, len(data)))
        if self._output.closed and not self.closed:
            self._output = self._open()
        self._data = data
        while self._output.send():
            pass

    def wait(self) -> None:
        self._output.wait()

    def close(self) -> None:
        self.closed = True
        self._output.close()

    def _open(self) -> Output:
        transport = self._wiring.connect(len(self._head) + self._size + len(self._tail))
        while True:
            try:
                return Output(self, transport, self._wiring.blocking)
            except RuntimeError:  # no free state machine or bus
                others = [other for other in holders.values() if isinstance(other.source, Wire)]
                if not others:
                    raise
                others[0].close()

    def new_frame(self) -> bytearray:
        return bytearray(self._head + bytes(self._size) + self._tail)

    def encode(self, frame: bytearray) -> int:
        struct.pack_into(self._format, frame, len(self._head), self._data)  # no slice
        return 0

    def rehearse(self, frame: bytearray) -> None:
        """A copy needs no room."""

    def recover(self) -> None:
        """A copy has no state."""

    def asleep(self) -> int:
        return 0

    def assume_asleep(self) -> None:
        """The originals cannot sleep."""
