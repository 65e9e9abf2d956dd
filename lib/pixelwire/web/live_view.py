"""The picture as WLED's clients take it. The light's own page takes the strips' bytes."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..strip import Strip

_MOST_WHOLE = const(320)  # LEDs
_MOST_SAMPLED = const(100)
_A_ROW = const(1)  # as the picture's version
_A_MATRIX = const(2)


def picture(strips: "list[Strip]") -> "list[bytes | memoryview]":
    """It has "L", 1, and then R, G and B before brightness. Long strips are sampled.

    A light that is one matrix has "L", 2, and its columns and rows.
    """
    leds, canvas = sum(map(len, strips)), strips[0].canvas
    whole = leds <= _MOST_WHOLE and all(strip.bpp == 3 for strip in strips)
    head, step = bytes((ord("L"), _A_ROW)), (leds - 1) // _MOST_SAMPLED + 1
    runs = [(strip, range(0, len(strip), step)) for strip in strips]
    if len(strips) == 1 and canvas.height > 1:
        step, longest = 1, max(canvas.width, canvas.height)
        while canvas.count > _MOST_WHOLE * step * step or longest > 255 * step:
            step, whole = step + 1, False
        rows = range(0, canvas.count, canvas.width * step)
        runs = [(strips[0], range(row, row + canvas.width, step)) for row in rows]
        head = bytes((ord("L"), _A_MATRIX, len(runs[0][1]), len(runs)))
    if whole:
        return [head] + [strip.buf for strip in strips]
    sampled = bytearray(head)
    for strip, run in runs:
        buf, bpp = strip.buf, strip.bpp
        for led in run:
            white = buf[led * bpp + 3] if bpp == 4 else 0
            for channel in range(led * bpp, led * bpp + 3):
                sampled.append(min(buf[channel] + white, 255))
    return [bytes(sampled)]
