"""The words for numbers."""

import math

_TURN = 2 * math.pi


def wave(turns: float) -> float:
    return 0.5 + 0.5 * math.sin(turns % 1 * _TURN)


def triangle(turns: float) -> float:
    return 1 - abs(turns % 1 * 2 - 1)


def sin(radians: float) -> float:
    return math.sin(radians)


def cos(radians: float) -> float:
    return math.cos(radians)


def sqrt(value: float) -> float:
    return math.sqrt(value) if value > 0 else 0.0


def exp(value: float) -> float:
    return math.e**value


def hypot(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def atan2(y: float, x: float) -> float:
    return math.atan2(y + 0.0, x + 0.0)


def floor(value: float) -> float:
    return math.floor(value)


def frac(value: float) -> float:
    return value % 1


def clamp(value: float, low: float = 0, high: float = 1) -> float:
    return min(max(value, low), high)


def mix(a: float, b: float, amount: float) -> float:
    return a + (b - a) * amount


def smoothstep(start: float, end: float, value: float) -> float:
    part = clamp((value - start) / (end - start))
    return part * part * (3 - 2 * part)
