"""A table look-up that runs in C.

ulab cannot index by an array, but `bitmapfilter.blend` looks up pairs of RGB565 fields. Its blue
field gives the low five bits of our table's entry, and its green one the top three.
"""

import bitmapfilter
from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes

# Times these two, every byte value makes a different pair of blue fields and a different pair of
# green ones, and only 0 makes the same pair in both. Found by search.
_FACTORS = (0x0101, 0x1998)
_FIRST, _SECOND = [np.array([factor], dtype=np.uint16) for factor in _FACTORS]


class Blender:
    def __init__(self, one: "Any", other: "Any") -> None:
        self._one, self._other = one, other
        self._known: "dict[int, Any]" = {}
        self._places: "list[int]" = []

    def prepare(self, tables: "Bytes") -> "list[bytearray]":
        """Each table in the form that `look_up` takes. Entry 0 must be 0 or 255."""
        seen, blends = self._known.get(id(tables), (None, []))
        if seen != tables:
            seen, blends = bytes(tables), []
            for start in range(0, len(seen), 256):
                table = seen[start : start + 256]
                same = start and table == seen[start - 256 : start]
                blends.append(blends[-1] if same else self._rearrange(table))
            self._known[id(tables)] = seen, blends
        return blends

    def look_up(self, first: "Any", second: "Any", blend: bytearray) -> None:
        """Both arrays lie over the bitmaps and hold the values. The first's high bytes get the result."""
        first *= _FIRST
        second *= _SECOND
        bitmapfilter.blend(self._one, self._one, self._other, blend)

    def _rearrange(self, table: bytes) -> bytearray:
        self._places = self._places or [_places(value) for value in range(256)]
        blend = bytearray(4096)
        for entry, places in zip(table, self._places):
            blend[places & 4095] = entry << 1 & 62
            blend[places >> 12] = entry >> 5
        blend[0] = table[0] & 63  # serves both fields
        return blend


def _places(value: int) -> int:
    """Where `blend` looks for the green result, above where it looks for the blue one."""
    green = blue = 0
    for factor in _FACTORS:
        word = value * factor & 0xFFFF
        # The bitmap's pixels are big-endian, and a five-bit field is widened to six.
        green = green << 6 | (word & 7) << 3 | word >> 13
        blue = blue << 6 | (word >> 7 & 62) | (word >> 8 & 1)
    return green << 12 | blue
