"""Assignment to a slice of pixels: one colour, or one per LED."""

from . import kernels
from .pixels import channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def assign(buf: memoryview, bpp: int, places: range, value: "Any") -> None:
    count = len(places)
    # Every colour is checked before the first is stored, so an error changes nothing.
    if _is_one_colour(value, count):
        packed = bytes(channels(value, bpp))
        if count and places.step == 1:
            run = buf[places.start * bpp :]
            run[:bpp] = packed
            kernels.load("core").repeat(run, bpp, count * bpp)
            return
        packed *= count
    else:
        packed = b"".join([bytes(channels(colour, bpp)) for colour in value])
        if len(packed) != count * bpp:
            raise ValueError(
                "a slice of %d LEDs takes one colour or %d, not %d"
                % (count, count, len(packed) // bpp)
            )
    for i, place in enumerate(places):
        buf[place * bpp : (place + 1) * bpp] = packed[i * bpp : (i + 1) * bpp]


def _is_one_colour(value: "Any", count: int) -> bool:
    if not isinstance(value, (tuple, list, bytes, bytearray, memoryview)):
        try:
            iter(value)
        except TypeError:
            return True
        return False
    if not 3 <= len(value) <= 4 or not all(isinstance(item, (int, float)) for item in value):
        return False
    # Three or four numbers may also be a 0xRRGGBB each. A list that fits the slice is that.
    return not (isinstance(value, list) and len(value) == count)
