"""Round spots of light, added to a picture."""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words

_ZERO = const(1 << 24)  # is added to a place, since a 64-bit viper drops a `ptr32` word's sign
_SPOT_WORDS = const(5)


def draw(
    buf: "Bytes", palette: "ReadOnly", profile: "ReadOnly", spots: "Words", job: "Words"
) -> None:
    """`job` is an `array("i")`: the number of spots, width, height, bpp, and 1 if y runs upwards.

    A spot is five words: x, y, radius, palette entry and level. Lengths are in 64ths of an LED, and
    a level of 256 is the entry's own colour. One column of LEDs takes no notice of x. `profile` has
    the brightness at each 1024th of the radius squared. With a sixth word of 2 in place of 0, it
    has only every fourth of those.
    """
    count, width, height, bpp, upwards, coarse = job
    for first in range(0, _SPOT_WORDS * count, _SPOT_WORDS):
        x, y, radius, entry, level = spots[first : first + _SPOT_WORDS]
        x, y, entry = x - _ZERO if width > 1 else 0, y - _ZERO, entry * bpp
        scale = (1 << 28) // radius
        for row in range(max(y - radius + 64 >> 6, 0), min(y + radius + 63 >> 6, height)):
            down = (row * 64 - y) * scale >> 20
            start = (height - 1 - row if upwards else row) * width
            for column in range(max(x - radius + 64 >> 6, 0), min(x + radius + 63 >> 6, width)):
                across = (column * 64 - x) * scale >> 20
                distance = across * across + down * down >> 6
                if distance < 1024:
                    light, at = profile[distance >> coarse] * level, (start + column) * bpp
                    for channel in range(bpp):
                        total = buf[at + channel] + (palette[entry + channel] * light >> 16)
                        buf[at + channel] = min(total, 255)
