"""An effect's options, and where each lies on one of WLED's sliders."""

import math

from ..support import const
from ..support.checks import LARGEST_SMALL_INT, number, whole
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

# An id is a place in this list, for ever. 0 is each effect's own.
PALETTES = (
    "default",
    "rainbow",
    "heat",
    "ice",
    "ocean",
    "forest",
    "sunset",
    "aurora",
    "party",
    "candle",
    "meter",
)
COLOURS = ("colour", "background", "peak")  # the options that `col` sets, in its order
SLIDERS = ("sx", "ix")
MIDDLE = 128  # where a slider leaves its option at the default
_NUMBERS = ("period", "whole", "number")
_LONGEST_TEXT = const(64)
_MOST_COLOURS = const(8)


class Option:
    """`low` and `high` are its slider's ends, and its limits unless the effect has `checked` it."""

    def __init__(self, entry: "Table") -> None:
        self.name: str = entry["name"]
        self.kind: str = entry["kind"]
        self.default = entry["default"]
        self.slides = self.kind in _NUMBERS
        self._low: float = entry.get("low", 0)
        self._high: float = entry.get("high", 0)
        self._checked: bool = entry.get("checked", False)

    def check(self, value: object) -> object:
        name, kind = self.name, self.kind
        if kind == "flag":
            return fields.flag(name, value)
        if kind == "text":
            return fields.text(name, value, _LONGEST_TEXT)
        if kind == "colours":
            return [fields.colour(name, one) for one in fields.row(name, value, _MOST_COLOURS)]
        least, most = sorted((self._low, self._high))
        if self._checked:
            least, most = -LARGEST_SMALL_INT, LARGEST_SMALL_INT
        if kind == "number":
            return number(name, value, least, most)
        return whole(name, value, int(least), int(most))

    def at(self, position: int) -> float:
        """Its value with the slider there."""
        end = self._low if position < MIDDLE else self._high
        share = abs(position - MIDDLE) / (MIDDLE if position < MIDDLE else 255 - MIDDLE)
        middle = self._middle()
        if self.kind == "period":
            return round(middle * (end / middle) ** share)
        value = middle + (end - middle) * share
        return round(value) if self.kind == "whole" else value

    def position_of(self, value: float) -> int:
        middle, low, high = self._middle(), self._low, self._high
        if self.kind == "period":  # the longer, the further left
            value, middle, low, high = [-math.log(max(x, 1)) for x in (value, middle, low, high)]
        if value < middle and low < middle:
            return max(round(MIDDLE * (value - low) / (middle - low)), 0)
        if value > middle and high > middle:
            return min(MIDDLE + round((255 - MIDDLE) * (value - middle) / (high - middle)), 255)
        return MIDDLE

    def _middle(self) -> float:
        return (self._low + self._high) / 2 if self.default is None else self.default
