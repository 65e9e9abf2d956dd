"""The words for numbers. Each works a float out, or lets a stand-in note that it was asked."""

import math

from .stand_in import StandIn, noted

_TURN = 2 * math.pi


def wave(turns: float) -> float:
    """From 0 to 1 and back like a sine, once as `turns` grows by 1."""
    if isinstance(turns, StandIn):
        return turns.through("wave")
    return 0.5 + 0.5 * math.sin(turns % 1 * _TURN)


def triangle(turns: float) -> float:
    """0 at whole numbers, and 1 halfway between."""
    if isinstance(turns, StandIn):
        return turns.through("triangle")
    return 1 - abs(turns % 1 * 2 - 1)


def sin(radians: float) -> float:
    return radians.through("sin") if isinstance(radians, StandIn) else math.sin(radians)


def cos(radians: float) -> float:
    return radians.through("cos") if isinstance(radians, StandIn) else math.cos(radians)


def sqrt(value: float) -> float:
    """The square root, or 0 for a negative number."""
    if isinstance(value, StandIn):
        return value.through("sqrt")
    return math.sqrt(value) if value > 0 else 0.0


def exp(value: float) -> float:
    return value.through("exp") if isinstance(value, StandIn) else math.exp(value)


def hypot(x: float, y: float) -> float:
    later = noted("hypot", x, y)
    return math.sqrt(x * x + y * y) if later is None else later


def atan2(y: float, x: float) -> float:
    later = noted("atan2", y, x)
    return math.atan2(y + 0.0, x + 0.0) if later is None else later  # -0.0 + 0.0 is 0.0


def floor(value: float) -> float:
    return value.through("floor") if isinstance(value, StandIn) else math.floor(value)


def frac(value: float) -> float:
    return value.through("frac") if isinstance(value, StandIn) else value % 1


def clamp(value: float, low: float = 0, high: float = 1) -> float:
    later = noted("clamp", value, low, high)
    return min(max(value, low), high) if later is None else later


def mix(a: float, b: float, amount: float) -> float:
    """`a` at 0 and `b` at 1. They may be two colours."""
    later = noted("mix", a, b, amount)
    return a + (b - a) * amount if later is None else later


def smoothstep(start: float, end: float, value: float) -> float:
    """0 at `start` and 1 at `end`, with a gentle S between."""
    later = noted("smoothstep", start, end, value)
    if later is not None:
        return later
    part = unit((value - start) / (end - start))
    return part * part * (3 - 2 * part)


def unit(value: float) -> float:
    """A float, kept from 0 to 1."""
    return 1 if value > 1 else value if value > 0 else 0
