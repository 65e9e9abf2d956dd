"""The forms that a colour may take."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def channels(colour: object, bpp: int) -> "Sequence[int]":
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
