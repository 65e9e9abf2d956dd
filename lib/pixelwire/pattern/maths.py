"""The words for numbers."""

import math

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
