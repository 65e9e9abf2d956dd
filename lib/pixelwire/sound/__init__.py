"""A microphone's level, bands and beat. docs/sound.md is the manual.

A `Microphone` takes samples from `i2s` or `adc`, and its `analyser` leaves the result here.
"""

from ..support.heard import BEAT, LEVEL, bands, meters

__all__ = ("bands", "beat", "level")


def level() -> float:
    """From 0 to 1, where 1 is the loudest of the last few seconds."""
    return meters[LEVEL] / 255


def beat() -> float:
    """It jumps to 1 at each beat, and then falls to 0."""
    return meters[BEAT] / 255
