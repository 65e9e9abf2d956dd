"""Addressable LEDs, driven as their datasheets say."""

from .parts import Part
from .strip import Strip

__version__ = "0.2.0"
__all__ = ("Part", "Strip")
