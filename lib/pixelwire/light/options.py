"""An effect's options, and where each lies on one of WLED's sliders.

An option is a table of its `name`, `kind` and `default`. A number also has its slider's ends, `low`
and `high`, which are its limits unless the effect has `checked` it. One that a pattern spells
in another way has that `keyword`.
"""

import math

from ..support import const
from ..support.checks import LARGEST_SMALL_INT, number, whole
from . import fields
from .catalogue import MIDDLE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table

_LONGEST_TEXT = const(64)
_MOST_COLOURS = const(8)


def check(option: "Table", value: object) -> object:
    name, kind = option["name"], option["kind"]
    if kind == "flag":
        return fields.flag(name, value)
    if kind == "text":
        return fields.text(name, value, _LONGEST_TEXT)
    if kind == "colours":
        return [fields.colour(name, one) for one in fields.row(name, value, _MOST_COLOURS)]
    least, most = sorted((option["low"], option["high"]))
    if option.get("checked"):
        least, most = -LARGEST_SMALL_INT, LARGEST_SMALL_INT
    if kind == "number":
        return number(name, value, least, most)
    return whole(name, value, int(least), int(most))


def value_at(option: "Table", position: int) -> float:
    end, middle = option["low" if position < MIDDLE else "high"], _middle(option)
    share = abs(position - MIDDLE) / (MIDDLE if position < MIDDLE else 255 - MIDDLE)
    if option["kind"] == "period":
        return round(middle * (end / middle) ** share)
    value = middle + (end - middle) * share
    return round(value) if option["kind"] == "whole" else value


def position_of(option: "Table", value: float) -> int:
    middle, low, high = _middle(option), option["low"], option["high"]
    if option["kind"] == "period":  # the longer, the further left
        value, middle, low, high = [-math.log(max(x, 1)) for x in (value, middle, low, high)]
    if value < middle and low < middle:
        return max(round(MIDDLE * (value - low) / (middle - low)), 0)
    if value > middle and high > middle:
        return min(MIDDLE + round((255 - MIDDLE) * (value - middle) / (high - middle)), 255)
    return MIDDLE


def _middle(option: "Table") -> float:
    return (option["low"] + option["high"]) / 2 if option["default"] is None else option["default"]
