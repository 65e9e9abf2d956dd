"""Sends bytes that are already in wire order, with a strip's frames and transport."""

from ..parts import Part
from ..strip import Strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Pin


def timed(timing: "Any") -> Part:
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


def single_wire(part: "str | Part", size: int, bpp: int, pin: "Pin", **options: "Any") -> "Wire":
    """A wire for `size` bytes with the timing of `part`, whatever its own channels are."""
    if not isinstance(part, Part):
        from ..parts import find

        part = find(part)
    if part.max_freq:
        raise ValueError("%s is dual-wire: use pixelwire.compat.dotstar" % part.name)
    order = "GRB" if bpp % 4 else "GRBW"
    names = ("channel_ma", "idle_ma", "reset_us", "t0h", "t0l", "t1h", "t1l")
    part = Part(part.name, order=order, **{name: getattr(part, name) for name in names})
    return Wire(Strip(part, max(-(-size // len(order)), 1), pin, **options), 0, size)


class Wire:
    """Takes the place of the encoder's steps."""

    def __init__(self, strip: Strip, start: int, size: int) -> None:
        self.strip = strip
        self._size = size
        self._data = b""
        strip._encoder.steps = (self._copy, start, start + size, 0, None)

    def send(self, data: "Any") -> None:
        if len(data) != self._size:
            raise ValueError("buf must keep its %d bytes, not %d" % (self._size, len(data)))
        self._data = data
        self.strip.show()

    def _copy(self, frame: bytearray, start: int, end: int, _: int) -> None:
        frame[start:end] = self._data
