"""Arithmetic for what every LED shares, in long integers with 64 bits after the point.

A board's floats have 24 bits in all, so after a day they could not tell one frame from the next.
"""

import math

from ...support import const
from . import Unfit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

POINT = 64
ONE = 2**POINT
FRACTION = ONE - 1
PI = 0x3243F6A8885A308D3
_FLOAT_ONE = float(ONE)
_TIE = ONE >> 32  # so that 0.1 * 10 is not below 1
_LARGEST_ROOT = ONE * 2**60
_LARGEST_POWER = 40 * ONE
_LARGEST = 1e15
_SINGLE = float(2**30 + 1) == float(2**30)


def of(number: float) -> int:
    if not abs(number) < _LARGEST:
        raise Unfit("it has the number %r in it: keep them all below 1e15" % number)
    if isinstance(number, int):
        return int(number) * ONE
    if _SINGLE and 0.0001 <= abs(number) < 100:
        # Recover the 0.3 or the 2 * pi that was written: a float's error grows with t.
        for step, exact, parts in ((0.0001, ONE, 10_000), (math.pi / 12, PI, 12)):
            steps = round(number / step)
            if abs(steps * step - number) < abs(number) * 6e-7:
                return steps * exact // parts
    return _exactly(number)


def to_float(value: int) -> float:
    return float(value) / _FLOAT_ONE


def _exactly(number: float) -> int:
    return int(number * _FLOAT_ONE)


def _frac(a: int, _: int) -> int:
    return max((a + _TIE & FRACTION) - _TIE, 0)


def _sine(phase: int, _: int) -> int:
    return _exactly(math.sin(to_float(phase) * 2 * math.pi))


# Each takes two operands, and the second is the first again where one is enough. None raises.
OPERATIONS: "dict[str, Callable[[int, int], int]]" = {
    "add": lambda a, b: a + b,
    "mul": lambda a, b: a * b >> POINT,
    "div": lambda a, b: a * ONE // b if abs(b) > 1 << 16 else 0,
    "neg": lambda a, _: -a,
    "abs": lambda a, _: abs(a),
    "min": lambda a, b: a if a < b else b,
    "max": lambda a, b: a if a > b else b,
    "unit": lambda a, _: 0 if a < 0 else ONE if a > ONE else a,
    "ease": lambda a, _: a * a * (3 * ONE - 2 * a) >> 2 * POINT,
    "below": lambda a, _: ONE if a < -_TIE else 0,
    "zero": lambda a, _: ONE if abs(a) <= 1 << 16 else 0,
    "floor": lambda a, _: (a + _TIE >> POINT) * ONE,
    "frac": _frac,
    "phase": lambda a, _: a & FRACTION,
    "sine": _sine,
    "wave": lambda a, _: _sine(a, a) + ONE >> 1,
    "sqrt": lambda a, _: _exactly(math.sqrt(to_float(min(a, _LARGEST_ROOT)))) if a > 0 else 0,
    "log2": lambda a, _: _exactly(math.log(to_float(min(max(a, 1), _LARGEST_ROOT))) / math.log(2)),
    "exp2": lambda a, _: _exactly(2.0 ** to_float(min(max(a, -99 * ONE), _LARGEST_POWER))),
    "huge_power": lambda a, _: ONE if a > _LARGEST_POWER else 0,
}
