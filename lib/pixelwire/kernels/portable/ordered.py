"""`store`, `load` and `fill` for a row that behaves as MicroPython's `NeoPixel` does.

It can have no extent, since its user may replace `buf` or `ORDER` between any two calls. Nor is
anything checked: whatever these operations do with an odd value is what the original does.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..rows import Ordered

GRBW: "Sequence[int]" = (1, 0, 2, 3)  # the usual `ORDER`, and the quickest


def store(row: "Ordered", index: int, colour: "Sequence[int]") -> None:
    at = index * row.bpp
    for channel in range(row.bpp):
        row.buf[at + row.ORDER[channel]] = colour[channel]


def load(row: "Ordered", index: int) -> "tuple[int, ...]":
    at = index * row.bpp
    return tuple([row.buf[at + row.ORDER[channel]] for channel in range(row.bpp)])


def fill(row: "Ordered", colour: "Sequence[int]") -> None:
    buf, bpp = row.buf, row.bpp
    for channel in range(bpp):
        value, at = colour[channel], row.ORDER[channel]
        while at < len(buf):
            buf[at] = value
            at += bpp
