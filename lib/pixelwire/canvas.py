"""What all drawing code shares: where to paint on a strip or a view, and checks of numbers."""

from .pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def canvas(strip: "Any") -> "tuple[memoryview, Any]":
    """The bytes to paint, and what to call afterwards (or None) to put them in the strip."""
    mirror = getattr(strip, "_mirror", None)
    return surface(strip), mirror and mirror.push


def surface(strip: "Any") -> memoryview:
    """`strip.buf`, without the cost that lending it brings to a view."""
    pixels = getattr(strip, "_pixels", strip)
    if not isinstance(pixels, Pixels):
        raise TypeError("this takes a Strip or a view of one, not %r" % (strip,))
    return pixels.buf


def whole(name: str, value: "Any", least: int, most: int) -> int:
    """`value`, if it is a whole number in this range."""
    if isinstance(value, bool) or not isinstance(value, int):
        raise TypeError("%s is a whole number, not %r" % (name, value))
    if not least <= value <= most:
        raise ValueError("%s runs from %d to %d, not %d" % (name, least, most, value))
    return value
