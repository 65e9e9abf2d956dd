"""Patterns: a function of place and time gives each LED its colour. See docs/patterns.md."""

from math import pi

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
    noise,
    random_at,
    sin,
    smoothstep,
    sqrt,
    triangle,
    wave,
)
from .where import canvas_size, column, led, led_random, previous, row, z

# ruff: noqa: F401
