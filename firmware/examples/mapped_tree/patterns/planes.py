"""Sheets of colour that pass through the tree, and slowly tilt."""

from pixelwire.pattern import cos, hsv, sin, z


def planes(x: float, y: float, t: float, speed: float = 0.3) -> object:
    along = z() * cos(t * 0.2) + x * sin(t * 0.2)
    return hsv(along - t * speed)
