"""The words for chance. Each gives the same on every runtime, for the same arguments."""

import math

from ..support.shuffle import SHUFFLE
from .stand_in import noted
from .where import led


def noise(x: float, y: float = 0, z: float = 0) -> float:
    """Smooth hills from 0 to 1, about 1 apart. They repeat after 256."""
    later = noted("noise", x, y, z)
    return _noise(x, y, z) if later is None else later


def _noise(x: float, y: float, z: float) -> float:
    i, j, k = math.floor(x), math.floor(y), math.floor(z)
    across, down, deep = _ease(x - i), _ease(y - j), _ease(z - k)
    near = _sheet(SHUFFLE[k & 255] + j, i, across, down)
    if deep:
        near += (_sheet(SHUFFLE[k + 1 & 255] + j, i, across, down) - near) * deep
    return near / 255


def random_at(a: float, b: float = 0) -> float:
    """A fixed value from 0 up to 1 for each pair of whole numbers. Fractions are dropped."""
    later = noted("random", a, b)
    return _random(a, b) if later is None else later


def _random(a: float, b: float) -> float:
    i, j = math.floor(a) & 65535, math.floor(b) & 65535
    key = SHUFFLE[SHUFFLE[j >> 8] + j & 255]
    high = SHUFFLE[SHUFFLE[SHUFFLE[key + (i >> 8) & 255] + i & 255] + key & 255]
    return (high * 256 + SHUFFLE[high + i & 255]) / 65536


def led_random(seed: float = 0) -> float:
    """The LED's own value from 0 up to 1. Each whole `seed` gives another."""
    return random_at(led(), seed)


def _ease(part: float) -> float:
    return part * part * (3 - 2 * part)


def _sheet(j: int, i: int, across: float, down: float) -> float:
    top = _line(SHUFFLE[j & 255] + i, across)
    return top + (_line(SHUFFLE[j + 1 & 255] + i, across) - top) * down if down else top


def _line(i: int, across: float) -> float:
    left = SHUFFLE[i & 255]
    return left + (SHUFFLE[i + 1 & 255] - left) * across
