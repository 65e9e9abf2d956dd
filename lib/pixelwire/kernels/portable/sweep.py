"""Colours from a palette of 256 pixels, and the gradients that make one."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly


def sweep(
    buf: "Bytes", palette: "ReadOnly", bpp: int, first: int, stop: int, position: int, step: int
) -> None:
    """Walk the palette along some pixels. Position and step are in 65536ths of an entry."""
    if first >= stop:
        return
    if not step:
        entry = (position >> 16 & 255) * bpp
        buf[first * bpp : stop * bpp] = bytes(palette[entry : entry + bpp]) * (stop - first)
        return
    for at in range(first * bpp, stop * bpp, bpp):
        entry = (position >> 16 & 255) * bpp
        buf[at : at + bpp] = palette[entry : entry + bpp]
        position = position + step & 0xFFFFFF


def colourise(
    buf: "Bytes",
    palette: "ReadOnly",
    field: "ReadOnly",
    bpp: int,
    count: int,
    gain: int,
    offset: int,
) -> None:
    """Give each pixel the entry `its byte of the field * gain + offset`, which wraps."""
    at = 0
    for i in range(count):
        entry = (field[i] * gain + offset & 255) * bpp
        buf[at] = palette[entry]
        buf[at + 1] = palette[entry + 1]
        buf[at + 2] = palette[entry + 2]
        if bpp == 4:
            buf[at + 3] = palette[entry + 3]
        at += bpp


def gradient(buf: "Bytes", bpp: int, first: int, last: int) -> None:
    """Fill the pixels between two with even steps from the one's colour to the other's."""
    span = last - first
    for start in range(first * bpp, (first + 1) * bpp):
        total = buf[start] * span + (span >> 1)
        rise = buf[start + span * bpp] - buf[start]
        for at in range(start + bpp, start + span * bpp, bpp):
            total += rise
            buf[at] = total // span
