"""Checks of the values in a write. Each returns the value to keep, or raises with the cause."""

import json

from ..support import const
from ..support.checks import whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

_DEEPEST = const(6)  # {"seg": [{"opt": {"colours": [[...]]}}]}
_LONGEST_NAME = const(32)
_LONGEST_CAUSE = const(160)
_HIGH = const(0xD800)
_LOW = const(0xDC00)
_PAST_SURROGATES = const(0xE000)


def parse(body: "bytes | str") -> "Table":
    try:
        value = json.loads(body if isinstance(body, str) else body.decode())
    except (ValueError, RuntimeError, OverflowError):
        raise ValueError("the body is not valid JSON")
    _check_depth(value, _DEEPEST)
    return table("the body", value)


def _check_depth(value: object, levels: int) -> None:
    if isinstance(value, (dict, list)):
        if not levels:
            raise ValueError("JSON may nest %d deep" % _DEEPEST)
        for inner in value.values() if isinstance(value, dict) else value:
            _check_depth(inner, levels - 1)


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


def level(name: str, value: object, now: int) -> int:
    """From 0 to 255. As in WLED, "~10" is ten more and "~-10" ten fewer."""
    if isinstance(value, str) and value.startswith("~") and value[1:].lstrip("-").isdigit():
        return min(max(now + int(value[1:]), 0), 255)
    return whole(name, value, 0, 255)


def colour(name: str, value: object) -> "list[int]":
    """R, G, B and W, from a list of three or four, 0xWWRRGGBB, "RRGGBB" or "RRGGBBWW"."""
    if isinstance(value, str) and len(value) in (6, 8):
        value = [int(value[at : at + 2], 16) for at in range(0, len(value), 2)]
    elif isinstance(value, int) and not value >> 32:
        value = [value >> shift & 255 for shift in (16, 8, 0, 24)]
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


def cause(error: Exception) -> str:
    """An error's text, safe to send back: it may quote whatever was sent."""
    return "".join([c if " " <= c <= "~" else "?" for c in str(error)[:_LONGEST_CAUSE]])
