"""Arithmetic on ulab arrays. Each step leaves its result in `out`, which holds its first operand.

The other operand may be an array of one item, or None where there is none.
"""

import math
from struct import pack_into

from ulab import numpy as np

from ....support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    Floats: TypeAlias = "np.ndarray"

TIE = 2e-6  # several times a float's error, so that 30 * (1 / 300) is not below 0.1
_NOTHING, _HUGE, _LARGEST_FLOAT = 1e-7, 1e9, 1e38
_ALL = slice(None)  # `x[:]` would allocate one each time


def lane(array: "np.ndarray", index: int = 0) -> "np.ndarray":
    """One of the four bytes of each item."""
    return np.frombuffer(array, dtype=np.uint8)[index::4]


def halves(array: "np.ndarray") -> "np.ndarray":
    """The low and the high two bytes of each item, as two rows of integers."""
    return np.frombuffer(array, dtype=np.int16).reshape((len(array), 2)).transpose()


def copy(out: memoryview, values: memoryview) -> None:
    out[_ALL] = values


def assign(out: "Floats", values: "Floats") -> None:
    copy(memoryview(out), memoryview(values))


def clear(out: "Floats", layout: str) -> None:
    pack_into(layout, out, 0, b"")


def add(out: "Floats", other: "Floats") -> None:
    out += other


def subtract(out: "Floats", other: "Floats") -> None:
    out -= other


def multiply(out: "Floats", other: "Floats") -> None:
    out *= other


def floor(out: "Floats", _: None) -> None:
    np.floor(out, out=out)


def ceil(out: "Floats", _: None) -> None:
    np.ceil(out, out=out)


def sin(out: "Floats", _: None) -> None:
    np.sin(out, out=out)


def clamp(out: "Floats", most: float) -> None:
    """To look is much cheaper than to clamp."""
    if np.min(out) < 0:
        assign(out, np.maximum(out, 0.0))
    if np.max(out) > most:
        assign(out, np.minimum(out, float(most)))


def index(out: "Floats", count: int) -> None:
    if np.min(out) < 0:
        assign(out, np.where(out < 0, out + count, out))
    if np.min(out) < 0 or np.max(out) >= count:
        assign(out, np.where(abs(out - (count - 1) / 2) < count / 2, out, _HUGE * 1000))


def _bits(out: "Floats", other: "Floats") -> None:
    """ulab's integers have only 16 bits."""
    values: "Floats" = memoryview(out)
    masks = memoryview(other)
    for at in range(len(values)):
        values[at] = float(int(values[at]) & int(masks[at % len(masks)]))


def _absolute(out: "Floats", _: None) -> None:
    """In place, which `abs` is not."""
    out *= out
    np.sqrt(out, out=out)


def _root(out: "Floats", _: None) -> None:
    clamp(out, _LARGEST_FLOAT)
    np.sqrt(out, out=out)


def _divide(out: "Floats", below: "Floats") -> None:
    """Where there is no quotient, it gives one so large that `_fault` sees it."""
    if np.min(below) > _NOTHING:
        out /= below
    else:
        nothing = abs(below) < _NOTHING
        out /= below + nothing
        assign(out, np.where(nothing, _HUGE * 1000, out))


def _fault(out: "Floats", _: None) -> None:
    if np.min(out) > -_HUGE and np.max(out) < _HUGE:
        clear(out, "%ds" % (4 * len(out)))
    else:
        _truths(out, abs(out) > _HUGE)


def _truths(out: "Floats", truths: "np.ndarray") -> None:
    assign(out, np.array(truths, dtype=np.float))


# The operations that are one step.
OPERATIONS: "dict[str, Callable[..., None]]" = {
    "add": add,
    "mul": multiply,
    "div": _divide,
    "bits": _bits,
    "fault": _fault,
    "unit": lambda a, _: clamp(a, 1),
    "neg": lambda a, _: multiply(a, -1.0),
    "abs": _absolute,
    "min": lambda a, b: assign(a, np.minimum(a, b)),
    "max": lambda a, b: assign(a, np.maximum(a, b)),
    "zero": lambda a, _: _truths(a, abs(a) < _NOTHING),
    "floor": lambda a, _: assign(a, np.floor(a + abs(a) * (TIE / 4) + TIE)),
    "nearest": lambda a, _: assign(a, np.floor(a + 0.5)),
    "sqrt": _root,
    "log2": lambda a, _: assign(a, np.log2(np.maximum(a, 1e-30))),
    "exp2": lambda a, _: assign(a, np.exp(np.minimum(a, 40.0) * math.log(2))),
    "angle": lambda a, b: assign(a, np.atan(a / (b + 1e-30))),
}
