"""Fields that are read off a curve, at a place that each LED has for itself."""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words

# What is added to the shift and the gain.
_NO_SHIFT = const(1 << 24)
_NO_GAIN = const(1 << 12)


def trace(
    field: "Bytes", curve: "ReadOnly", places: "Words", push: "ReadOnly", job: "Words"
) -> None:
    """Give each LED the byte of `curve` at its place, plus a shift, plus its `push` times a gain.

    `places` is an `array("H")`, in 16ths of a step of the curve. `job` is an `array("i")`: the
    count, the shift and the gain in 256ths of a step, and 1 if the curve wraps. The shift is given
    with 2 ** 24 added, and the gain with 2 ** 12, since a 64-bit viper drops a word's sign.
    """
    count, shift, gain, wraps = job
    shift, gain = shift - _NO_SHIFT, gain - _NO_GAIN
    for i in range(count):
        step = (places[i] << 4) + shift + push[i] * gain >> 8
        field[i] = curve[step & 255 if wraps else min(max(step, 0), 255)]


def dim(buf: "Bytes", levels: "ReadOnly", bpp: int, count: int, least: int) -> None:
    """Scale each pixel by its level. A level of 255 keeps all of it, and 0 keeps `least` 256ths."""
    for i in range(count):
        keep = least + ((levels[i] + 1) * (256 - least) >> 8)
        for at in range(i * bpp, (i + 1) * bpp):
            buf[at] = buf[at] * keep >> 8
