"""`pixelwire.colour`, as Americans spell it."""

from .colour import hsv, rgb565

__all__ = ("hsv", "rgb565")
