"""The forms that a colour may take."""

from ..support.checks import plain
from ..support.rounding import byte

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

SEQUENCES = (tuple, list, bytes, bytearray, memoryview)


def channels(colour: object, bpp: int) -> "Sequence[int]":
    """`colour` as a sequence of `bpp` values, checked."""
    if isinstance(colour, str):
        from ..support.colour_names import parse

        colour = parse(colour)
    colour = plain(colour)
    if isinstance(colour, int):
        if not colour >> 8 * bpp:
            return (colour >> 16 & 255, colour >> 8 & 255, colour & 255, colour >> 24)[:bpp]
    elif not isinstance(colour, SEQUENCES):
        raise TypeError("a colour is (r, g, b), 0xRRGGBB, 'red' or '#ff8800', not %r" % (colour,))
    elif 3 <= len(colour) <= bpp:
        values = [byte("each of a colour's values", value) for value in colour]
        return tuple(values if len(values) == bpp else values + [0])
    raise ValueError("a colour here is %d values from 0 to 255, not %r" % (bpp, colour))
