"""Colour arithmetic in whole numbers."""

from .kernels import wheel
from .support.rounding import byte, nearest_whole

_hsv = wheel.hsv


def hsv(hue: float, saturation: float = 255, value: float = 255) -> "tuple[int, int, int]":
    """(r, g, b) for a hue from 0 to 255, which wraps: 0 is red, 85 green and 171 blue."""
    return _hsv(hue, saturation, value) or _rounded_hsv(hue, saturation, value)


def _rounded_hsv(hue: float, saturation: float, value: float) -> "tuple[int, int, int]":
    return hsv(nearest_whole("hue", hue), byte("saturation", saturation), byte("value", value))


def rgb565(red: float, green: float, blue: float) -> int:
    """A colour as `framebuf.RGB565` pictures take it."""
    return byte("red", red) >> 3 << 11 | byte("green", green) >> 2 << 5 | byte("blue", blue) >> 3
