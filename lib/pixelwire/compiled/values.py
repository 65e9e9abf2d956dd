"""What a compiled pattern's Python calls in a frame.

Time is worked with in long integers that have 64 bits after the point. A board's floats have 24
bits in all, so after a day they could not tell one frame from the next.
"""

import math
from array import array
from random import getrandbits

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Words
    from ..palette import AnyPalette

POINT = const(64)
ONE = 2**POINT
PI = 0x3243F6A8885A308D3
_FLOAT_ONE = float(ONE)
_SINGLE = float(2**30 + 1) == float(2**30)
_LIMB = const(20)  # so short that its product with half a second is a small integer


def exact(number: float) -> int:
    if isinstance(number, int):
        return int(number) * ONE
    if _SINGLE and 0.0001 <= abs(number) < 100:
        # Recover the 0.3 or the 2 * pi that was written: a float's error grows with t.
        for unit, whole, parts in ((0.0001, ONE, 10_000), (math.pi / 12, PI, 12)):
            steps = round(number / unit)
            if abs(steps * unit - number) < abs(number) * 6e-7:
                return steps * whole // parts
    return int(number * _FLOAT_ONE)


def real(value: int) -> float:
    return float(value) / _FLOAT_ONE


def spin(start: int, rate: int, ms: int) -> "Words":
    """The fraction of `start + rate * t`, and its step in a millisecond, each in three limbs.

    Long integers are slow and take RAM, so a frame only adds these up.
    """
    both = start + rate * ms // 1000 + (ONE >> 31), (rate + 8000) // 1000  # each rounded
    shifts = POINT - 3 * _LIMB, POINT - 2 * _LIMB, POINT - _LIMB
    return array("i", [one >> shift & (1 << _LIMB) - 1 for one in both for shift in shifts])


def chance(_draw: int) -> int:
    return getrandbits(16)


def palette(colours: "AnyPalette", wrap: bool) -> memoryview:
    from ..palette import table_of

    return table_of(colours, 4, wrap)


def copy(value: object) -> object:
    """One that stays equal until the value changes."""
    if isinstance(value, (list, tuple)):
        for item in value:
            if isinstance(item, (list, dict, bytearray)):
                return type(value)([copy(item) for item in value])
    if isinstance(value, dict):
        return {key: copy(value[key]) for key in value}
    return value[:] if isinstance(value, (list, bytearray)) else value
