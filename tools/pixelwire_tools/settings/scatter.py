"""The LEDs' places as a board stores them, and as they are seen from the front."""

import base64
import math

import numpy as np
from numpy.typing import NDArray

from pixelwire.effects.scatter import BITS, Scatter
from pixelwire_tools.settings.places_csv import Place
from pixelwire_tools.toml_file import Table

Points = NDArray[np.float64]  # a row for each LED

MOST_PLACES = 4000  # which take two thirds of what a board's settings may
_ONE = 1 << BITS
_LEAST_CELLS = 100
_SAMPLED = 200  # LEDs, to learn how far apart they are


def stored(places: list[Place]) -> Table:
    """The longest side runs from 0 to 1, and the others keep their proportions around 0.5."""
    if len(places) > MOST_PLACES:
        raise ValueError(f"it lists {len(places)} LEDs, and a strip may have {MOST_PLACES} places")
    points = np.array(places)
    middle, longest = (points.max(axis=0) + points.min(axis=0)) / 2, np.ptp(points, axis=0).max()
    if not longest and len(places) > 1:
        raise ValueError("all of its LEDs are at one place")
    points = (points - middle) / (longest or 1) + 0.5
    points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
    width, height, cells = _grid(_front(points))
    numbers = np.minimum(np.round(points * _ONE), _ONE - 1)
    table = np.concatenate([numbers.T.ravel(), cells]).astype("<u2").tobytes()
    return {"width": width, "height": height, "table": base64.b64encode(table).decode()}


def seen(scatter: Scatter) -> Points:
    """Across and down from the top left, with the longer of the two running to 1."""
    front = _front(np.array(list(scatter)))
    scaled: Points = front / (front.max() or 1)
    return scaled


def _front(points: Points) -> Points:
    """A flat shape has y downwards, as a matrix does. A solid one stands with z upwards."""
    down = -points[:, 2] if np.ptp(points[:, 2]) else points[:, 1]
    front = np.stack([points[:, 0], down], axis=1)
    moved: Points = front - front.min(axis=0)
    return moved


def _grid(front: Points) -> tuple[int, int, Points]:
    """Cells are about as far apart as neighbouring LEDs, so a lattice gets exactly its own."""
    some = front[:: math.ceil(len(front) / _SAMPLED)]
    apart = np.linalg.norm(some[:, None] - front[None], axis=2)
    pitch = float(np.median(np.where(apart > 1 / _ONE, apart, 1).min(axis=1)))
    spans = front.max(axis=0)
    while np.prod(sides := np.round(spans / pitch) + 1) > max(2 * len(front), _LEAST_CELLS):
        pitch *= 1.05
    column, row = np.round(front / np.where(spans, spans, 1) * (sides - 1)).T
    return int(sides[0]), int(sides[1]), row * sides[0] + column
