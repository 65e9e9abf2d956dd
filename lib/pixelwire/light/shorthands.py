"""WLED's rarer ways to write a number or a colour."""

import math
import random

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

_KELVINS = range(1000, 40_001)
_DAYLIGHT = const(66)  # in hundreds of kelvins: here all three channels are full
_NO_BLUE = const(19)
_HEX = "0123456789abcdef"


def stepped(name: str, text: str, now: int, choices: "Sequence[int]") -> int:
    """Both "~" and "~-" go round the choices, "~10" and "~-10" stop at the ends, and "r" picks.

    "w~10" goes round too. Any may follow a range, as in "1~3~" and "1~3r".
    """
    low, _, rest = text.partition("~")
    step = text
    if low.isdigit():
        if not rest:
            return int(low)
        step = rest.lstrip("0123456789")
        high = rest[: len(rest) - len(step)] or "255"
        choices = [one for one in choices if int(low) <= one <= int(high)]
    if not choices:
        raise ValueError("%s has nothing to step to" % name)
    if step == "r":
        return random.choice([one for one in choices if one != now] or choices)
    wraps, tilde, size = step.partition("~")
    if not (tilde and wraps in ("", "w") and (size.lstrip("-") or "1").isdigit()):
        raise TypeError('%s is a whole number, or a step such as "~", "~-10" or "r"' % name)
    by = int(size + "1" if size in ("", "-") else size)
    at = len([one for one in choices if one < now]) + by - (by > 0 and now not in choices)
    if wraps or size in ("", "-"):
        return choices[at % len(choices)]
    return choices[min(max(at, 0), len(choices) - 1)]


def channels_of(value: object, now: "Sequence[int]") -> object:
    """From "RRGGBB(WW)", "r", some of {"r", "g", "b", "w"}, kelvins or 0xWWRRGGBB."""
    if value == "r":
        levels = [0, 255, random.randrange(256)]
        return [levels.pop(random.randrange(left)) for left in (3, 2, 1)]
    if isinstance(value, dict):
        return [value.get(key, level) for key, level in zip("rgbw", now)]
    if isinstance(value, str) and len(value) in (6, 8) and not value.lower().strip(_HEX):
        return [int(value[at : at + 2], 16) for at in range(0, len(value), 2)]
    if isinstance(value, int) and not value >> 32:
        if _KELVINS.start <= value < _KELVINS.stop:
            return _glow(value / 100)
        return [value >> shift & 255 for shift in (16, 8, 0, 24)]
    return value


def _glow(heat: float) -> "list[int]":
    """A black body's colour, by Tanner Helland's fit, which WLED uses too."""
    if heat <= _DAYLIGHT:
        blue = 138.52 * math.log(heat - 10) - 305.04 if heat > _NO_BLUE else 0
        levels = 255, 99.47 * math.log(heat) - 161.12, blue
    else:
        levels = 329.7 * (heat - 60) ** -0.1332, 288.12 * (heat - 60) ** -0.0755, 255
    return [min(max(round(level), 0), 255) for level in levels]
