"""MicroPython's `struct`, which takes much that CPython's refuses."""

import re
import struct
from itertools import chain, repeat

Bytes = bytes | bytearray | memoryview

_FIELD = re.compile(r"([0-9]*)([a-zA-Z?])")
_WHOLE = "bBhHiIlLqQ"
_MISSING = object()
_32_BITS = str.maketrans("lLP", "iII")


def calcsize(layout: str | bytes) -> int:
    return struct.calcsize(_as_on_a_board(layout))


def unpack_from(layout: str | bytes, buffer: Bytes, offset: int = 0) -> tuple[object, ...]:
    """Bytes to spare are left unread."""
    try:
        return struct.unpack_from(_as_on_a_board(layout), buffer, offset)
    except struct.error:
        calcsize(layout)  # which raises if the fault is the layout's
        raise ValueError("buffer too small") from None


def pack(layout: str | bytes, *values: object) -> bytes:
    """A number keeps its low bits, missing values are zeros, and spare ones are dropped."""
    layout = _as_on_a_board(layout)
    codes = "".join(
        code if code == "s" else code * int(count or 1)
        for count, code in _FIELD.findall(layout)
        if code != "x"
    )
    return struct.pack(layout, *map(_fitted, codes, chain(values, repeat(_MISSING))))


def pack_into(layout: str | bytes, buffer: bytearray, offset: int, *values: object) -> None:
    packed, target = pack(layout, *values), memoryview(buffer).cast("B")
    start = offset + len(target) if offset < 0 else offset
    if not 0 <= start <= len(target) - len(packed):
        raise ValueError("buffer too small")
    target[start : start + len(packed)] = packed


def _as_on_a_board(layout: str | bytes) -> str:
    return (layout.decode() if isinstance(layout, bytes) else layout).translate(_32_BITS)


def _fitted(code: str, value: object) -> object:
    if value is _MISSING:
        return b"" if code == "s" else 0
    if code in _WHOLE and isinstance(value, int):
        size = 1 << 8 * struct.calcsize(code)
        least = -size // 2 if code.islower() else 0
        return (value - least) % size + least
    return value.encode() if isinstance(value, str) else value


FUNCTIONS: dict[str, object] = {
    one.__name__: one for one in (calcsize, pack, pack_into, unpack_from)
}
FUNCTIONS["unpack"] = unpack_from
