"""The curves that fixed point looks up, with 20 bits after the point. Each is made on first use."""

import math
from array import array

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Words

_ONE = 1 << 20
_STEPS = 256
_HALF_WAVE = 256
_ROOT_OF_A_STEP = _ONE / 16


def _curve(function: "Callable[[float], float]") -> "Callable[[int], int]":
    return lambda step: round(function(step / _STEPS) * _ONE)


# The entry at each step. A board's floats are slow, so the commonest use few.
_ENTRIES: "dict[str, Callable[[int], int]]" = {
    "roots": lambda step: round(math.sqrt(step) * _ROOT_OF_A_STEP),
    "inverses": lambda step: 2 * _ONE * _STEPS // (_STEPS + step) + 1 >> 1,
    "logs": _curve(lambda part: math.log(1 + part) / math.log(2)),
    "powers": _curve(lambda part: 2**part),
    "angles": _curve(math.atan),
}
NAMES = ("waves",) + tuple(_ENTRIES)
_made: "dict[str, Words]" = {}


def table(name: str) -> "Words":
    if name not in _made:
        _made[name] = _waves() if name == "waves" else _filled(_ENTRIES[name])
    return _made[name]


def _filled(entry: "Callable[[int], int]") -> "Words":
    entries = array("i", range(_STEPS + 1))
    for step in range(_STEPS + 1):
        entries[step] = entry(step)
    return entries


def _waves() -> "Words":
    """One turn. Three quarters of it follow by symmetry."""
    entries = array("i", range(2 * _HALF_WAVE + 1))
    for step in range(_HALF_WAVE // 2 + 1):
        level = round((0.5 + 0.5 * math.sin(math.pi * step / _HALF_WAVE)) * _ONE)
        entries[step] = entries[_HALF_WAVE - step] = level
        entries[_HALF_WAVE + step] = entries[2 * _HALF_WAVE - step] = _ONE - level
    return entries
