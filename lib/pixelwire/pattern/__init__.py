"""Patterns: a function of place and time gives each LED its colour. See docs/patterns.md."""

from math import pi

# First those that the others import: each import inside another takes a tenth of a Pico's stack.
from . import stand_in, maths, where, colours, places, plain  # isort: skip
from .colours import hsv, ramp, rgb, shade, wheel
from .effect import Pattern
from .maths import (
    atan2,
    clamp,
    cos,
    exp,
    floor,
    frac,
    hypot,
    mix,
    sin,
    smoothstep,
    sqrt,
    triangle,
    wave,
)
from .randomness import led_random, noise, random_at
from .where import canvas_size, column, led, row

# ruff: noqa: F401
