"""Checks of the values in a write. Each returns the value to keep, or raises with the cause."""

from ..support import const
from ..support.checks import whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..support.json_file import Table

TENTH_MS = 100  # WLED's unit of time
_LONGEST_FADE = const(655)  # tenths
_MOST_TENTHS = const(65_535)
_LAST_PRESET = const(250)
_LONGEST_NAME = const(32)
_HIGH = const(0xD800)
_LOW = const(0xDC00)
_PAST_SURROGATES = const(0xE000)


def table(name: str, value: object) -> "Table":
    if not isinstance(value, dict):
        raise TypeError("%s is an object" % name)
    return value


def row(name: str, value: object, most: int) -> "list[object]":
    if not isinstance(value, (list, tuple)) or len(value) > most:
        raise TypeError("%s is a list of up to %d" % (name, most))
    return list(value)


def flag(name: str, value: object, now: bool = False) -> bool:
    """As in WLED, "t" turns it over."""
    if value == "t":
        return not now
    if value not in (True, False):
        raise TypeError('%s is true, false or "t"' % name)
    return bool(value)


def choice(name: str, value: object, now: int, choices: "Sequence[int]" = range(256)) -> int:
    """From 0 to 255. A string steps through the `choices`, or picks one at random."""
    if isinstance(value, str):
        from .shorthands import stepped

        value = stepped(name, value, now, choices)
    return whole(name, value, 0, 255)


def is_step(value: object) -> bool:
    return isinstance(value, str) and ("~" in value or value == "r" or value.isdigit())


def preset(name: str, value: object) -> int:
    return whole(name, value, 1, _LAST_PRESET)


def fade(name: str, value: object) -> int:
    """In tenths. As in WLED, one that is too long is shortened."""
    return min(whole(name, value, 0, _MOST_TENTHS), _LONGEST_FADE)


def colour(name: str, value: object, now: "Sequence[int]" = (0, 0, 0, 0)) -> "list[int]":
    """R, G, B and W, from a list of three or four, or one of WLED's other forms."""
    if not isinstance(value, (list, tuple)):
        from .shorthands import channels_of

        value = channels_of(value, now)
    if not isinstance(value, (list, tuple)) or len(value) not in (3, 4):
        raise TypeError('%s is [r, g, b], [r, g, b, w] or "RRGGBB"' % name)
    return ([whole(name, channel, 0, 255) for channel in value] + [0])[:4]


def text(name: str, value: object, most: int = _LONGEST_NAME) -> str:
    """Sound Unicode. A board's JSON leaves the two halves of an escaped emoji apart."""
    if not isinstance(value, str) or len(value) > 2 * most:
        raise TypeError("%s is text of up to %d characters" % (name, most))
    codes: "list[int]" = []
    for code in map(ord, value):
        if codes and _HIGH <= codes[-1] < _LOW <= code < _PAST_SURROGATES:
            code = 0x10000 + (codes.pop() - _HIGH << 10) + code - _LOW
        codes.append(code)
    if len(codes) > most:
        raise TypeError("%s is text of up to %d characters" % (name, most))
    for code in codes:
        if code < ord(" ") or _HIGH <= code < _PAST_SURROGATES or code > 0x10FFFF:
            raise ValueError("%s has a character that cannot be shown" % name)
    return "".join([chr(code) for code in codes])


def fitted(colour: "list[int]", bpp: int) -> "tuple[int, ...]":
    """LEDs with no white of their own mix it."""
    return tuple(colour if bpp == 4 else [min(level + colour[3], 255) for level in colour[:3]])
