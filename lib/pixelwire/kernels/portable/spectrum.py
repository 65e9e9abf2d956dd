"""From 256 samples of sound to the loudness of their bands, in whole numbers.

A loudness counts eighths of a doubling of the energy, so 8 of them are 3 dB. `work` is an
`array("i")` of a real and an imaginary part for each point, with `_ZERO` added.
"""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Bytes, Numbers, ReadOnly, Words

_POINTS = const(256)
_ZERO = const(1 << 20)  # since a 64-bit viper drops a `ptr32` word's sign
_ONE = const(1 << 14)  # in `cosines`, which has one turn with `_ONE` added to each


def window(work: "Words", samples: "Numbers", cosines: "Words", job: "Words") -> int:
    """Take samples from a ring, less their mean, through a Hann window, in bit-reversed order.

    `job` is an `array("i")`: the first one's place, the ring's last place, and what to xor each
    with. They are doubled until they fill 15 bits, and it returns how often.
    """
    first, last, flip = job
    taken = [samples[first + at & last] ^ flip for at in range(_POINTS)]
    mean = sum(taken) >> 8
    peak, doublings = max(max(taken) - mean, mean - min(taken)), 0
    while doublings < 14 and peak << doublings < _ONE * 2:
        doublings += 1
    for at in range(_POINTS):
        place = 0
        for bit in range(8):
            place = place << 1 | at >> bit & 1
        value = (taken[at] - mean << doublings >> 2) * (2 * _ONE - cosines[at]) >> 14
        work[2 * place], work[2 * place + 1] = value + _ZERO, _ZERO
    return doublings


def transform(work: "Words", cosines: "Words") -> None:
    """A fast Fourier transform in place, which halves at each of its eight steps."""
    for step in range(8):
        half = 1 << step
        for twist in range(half):
            angle = twist << 7 - step
            cos, sin = cosines[angle] - _ONE, cosines[angle + 64] - _ONE
            for low in range(2 * twist, 2 * _POINTS, 4 * half):
                high = low + 2 * half
                x, y = work[high] - _ZERO, work[high + 1] - _ZERO
                real, imaginary = x * cos - y * sin >> 14, x * sin + y * cos >> 14
                x, y = work[low] + _ZERO + 1, work[low + 1] + _ZERO + 1
                work[low], work[high] = x + real >> 1, x - real >> 1
                work[low + 1], work[high + 1] = y + imaginary >> 1, y - imaginary >> 1


def weigh(loudness: "Words", work: "Words", edges: "ReadOnly", bands: int, doublings: int) -> int:
    """Each band has the points from one of its two `edges` up to the next. It returns the most."""
    most = 0
    for band in range(bands):
        energy = 0
        for at in range(2 * edges[2 * band], 2 * edges[2 * band + 1]):
            energy += (work[at] - _ZERO) ** 2
        loud = 0
        if energy:
            bits = 0
            while energy >> bits > 1:
                bits += 1
            loud = 8 * bits + (energy << 3 >> bits & 7) + 16 * (14 - doublings)
        loudness[band], most = loud, max(loud, most)
    return most


def scale(levels: "Bytes", loudness: "Numbers", count: int, top: int, span: int) -> None:
    """From 0 at `span` below `top`, to 255 there."""
    for band in range(count):
        levels[band] = min(max((loudness[band] - top + span) * 255 // span, 0), 255)
