"""Reading and writing pixels in every form, with every check. The `store` kernel is a short cut."""

from . import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Colour


def channels(colour: "Colour", bpp: int) -> "Any":
    """`colour` as a sequence of `bpp` values, checked."""
    if isinstance(colour, int):
        if not colour >> 8 * bpp:
            return (colour >> 16 & 255, colour >> 8 & 255, colour & 255, colour >> 24)[:bpp]
    elif isinstance(colour, (tuple, list, bytes, bytearray, memoryview)):
        if 3 <= len(colour) <= bpp:
            merged = 0
            for value in colour:
                if not isinstance(value, int):
                    raise TypeError("a colour's values are whole numbers, not %r" % (value,))
                merged |= value
            if not merged >> 8:
                return colour if len(colour) == bpp else tuple(colour) + (0,)
    else:
        raise TypeError("a colour is (r, g, b) or 0xRRGGBB, not %r" % (colour,))
    raise ValueError("a colour here is %d values from 0 to 255, not %r" % (bpp, colour))


def read(pixels: "Any", index: "int | slice") -> "Any":
    if isinstance(index, slice):
        return [read(pixels, i) for i in range(pixels.n)[index]]
    at = _offset(pixels, index)
    return tuple(pixels._buf[at : at + pixels.bpp])


def write(pixels: "Any", index: "int | slice", value: "Any") -> None:
    buf = pixels._buf
    if isinstance(index, slice):
        _assign(buf, pixels.bpp, range(pixels.n)[index], value)
    else:
        at = _offset(pixels, index)
        for channel in channels(value, pixels.bpp):
            buf[at] = channel
            at += 1
    if pixels._layout[5]:
        pixels.show()


def fill(pixels: "Any", colour: "Colour") -> None:
    pixels[:] = tuple(channels(colour, pixels.bpp))


def _offset(pixels: "Any", index: int) -> int:
    if not isinstance(index, int):
        raise TypeError("an index is a whole number or a slice, not %r" % (index,))
    if not -pixels.n <= index < pixels.n:
        raise IndexError("there is no LED %d: they run from 0 to %d" % (index, pixels.n - 1))
    return index % pixels.n * pixels.bpp


def _assign(buf: memoryview, bpp: int, places: range, value: "Any") -> None:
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
