"""What the page and the pictures need to know of a strip."""

from collections.abc import Sequence
from typing import NamedTuple


class Shape(NamedTuple):
    leds: int
    bpp: int
    width: int  # of the matrix, or of the grid in front of the places
    height: int
    front: list[float] | None = None  # with places: how far across and down each LED is seen


def largest(shapes: Sequence[Shape]) -> tuple[int, int]:
    """The width and the height that pictures are made for. A matrix goes before any row."""
    sizes = [(one.height > 1, one.leds, one.width, one.height) for one in shapes]
    return max(sizes, default=(False, 1, 1, 1))[2:]
