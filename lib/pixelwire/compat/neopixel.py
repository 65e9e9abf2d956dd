"""`neopixel`: the built-in module's interface on MicroPython, and Adafruit's elsewhere."""

import sys

RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
RGBW = "RGBW"
GRBW = "GRBW"

if sys.implementation.name == "micropython":
    from ._micropython import NeoPixel
else:
    from ._adafruit import NeoPixel  # type: ignore[assignment]

__all__ = ("BGR", "GRB", "GRBW", "RGB", "RGBW", "NeoPixel")
