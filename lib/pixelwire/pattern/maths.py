"""The words for numbers. Chance is the same on every runtime, for the same arguments."""

import math

from ..support.shuffle import SHUFFLE

_TURN = 2 * math.pi


def wave(turns: float) -> float:
    """From 0 to 1 and back like a sine, once as `turns` grows by 1."""
    return 0.5 + 0.5 * math.sin(turns % 1 * _TURN)


def triangle(turns: float) -> float:
    """0 at whole numbers, and 1 halfway between."""
    return 1 - abs(turns % 1 * 2 - 1)


def sin(radians: float) -> float:
    return math.sin(radians)


def cos(radians: float) -> float:
    return math.cos(radians)


def sqrt(value: float) -> float:
    """The square root, or 0 for a negative number."""
    return math.sqrt(value) if value > 0 else 0.0


def exp(value: float) -> float:
    return math.exp(value)


def hypot(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def atan2(y: float, x: float) -> float:
    return math.atan2(y + 0.0, x + 0.0)  # -0.0 + 0.0 is 0.0


def floor(value: float) -> int:
    return math.floor(value)


def frac(value: float) -> float:
    return value % 1


def clamp(value: float, low: float = 0, high: float = 1) -> float:
    return min(max(value, low), high)


def mix(a: float, b: float, amount: float) -> float:
    """`a` at 0 and `b` at 1. They may be two colours."""
    return a + (b - a) * amount


def smoothstep(start: float, end: float, value: float) -> float:
    """0 at `start` and 1 at `end`, with a gentle S between."""
    part = unit((value - start) / (end - start))
    return part * part * (3 - 2 * part)


def unit(value: float) -> float:
    """A float, kept from 0 to 1."""
    return 1 if value > 1 else value if value > 0 else 0


def noise(x: float, y: float = 0, z: float = 0) -> float:
    """Smooth hills from 0 to 1, about 1 apart. They repeat after 256."""
    i, j, k = math.floor(x), math.floor(y), math.floor(z)
    across, down, deep = _ease(x - i), _ease(y - j), _ease(z - k)
    near = _sheet(SHUFFLE[k & 255] + j, i, across, down)
    if deep:
        near += (_sheet(SHUFFLE[k + 1 & 255] + j, i, across, down) - near) * deep
    return near / 255


def random_at(a: float, b: float = 0) -> float:
    """A fixed value from 0 up to 1 for each pair of whole numbers. Fractions are dropped."""
    i, j = math.floor(a) & 65535, math.floor(b) & 65535
    key = SHUFFLE[SHUFFLE[j >> 8] + j & 255]
    high = SHUFFLE[SHUFFLE[SHUFFLE[key + (i >> 8) & 255] + i & 255] + key & 255]
    return (high * 256 + SHUFFLE[high + i & 255]) / 65536


def _ease(part: float) -> float:
    return part * part * (3 - 2 * part)


def _sheet(j: int, i: int, across: float, down: float) -> float:
    top = _line(SHUFFLE[j & 255] + i, across)
    return top + (_line(SHUFFLE[j + 1 & 255] + i, across) - top) * down if down else top


def _line(i: int, across: float) -> float:
    left = SHUFFLE[i & 255]
    return left + (SHUFFLE[i + 1 & 255] - left) * across
