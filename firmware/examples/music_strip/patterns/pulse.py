"""A bar that grows from the middle with the microphone's level, and turns white at each beat."""

from pixelwire.pattern import hsv
from pixelwire.sound import beat, level


def pulse(x: float, y: float, t: float, speed: float = 0.05) -> object:
    if abs(x - 0.5) * 2 < level():
        return hsv(t * speed, 1 - beat())
    return "black"
