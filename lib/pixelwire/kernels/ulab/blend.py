"""A table look-up that runs in C.

ulab cannot index by an array, but `bitmapfilter.blend` looks up pairs of RGB565 fields. Its blue
field gives the low five bits of our table's entry, and its green one the top three.
"""

import bitmapfilter
from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from displayio import Bitmap

    from ..._types import ReadOnly

# Times these two, every byte value makes a different pair of blue fields and a different pair of
# green ones, and only 0 makes the same pair in both. Found by search.
_FACTORS = (0x0101, 0x1998)
_FIRST, _SECOND = [np.array([factor], dtype=np.uint16) for factor in _FACTORS]


class Blender:
    def __init__(self, one: "Bitmap", other: "Bitmap") -> None:
        self._one, self._other = one, other
        self._known: "dict[int, tuple[bytes, list[bytearray]]]" = {}
        self._places: "list[int]" = []

    def prepare(self, tables: "ReadOnly") -> "list[bytearray]":
        """Each table in the form that `look_up` takes. Entry 0 must be 0 or 255."""
        seen, blends = self._known.get(id(tables), (b"", []))
        if seen != tables:
            now = bytes(tables)
            # Without white balance the tables are all alike, and 4 kB serve them all.
            alike = now[256:] == now[:-256]
            if not blends or alike != (blends[0] is blends[-1]):
                count = len(now) + 255 >> 8
                blends = (
                    [bytearray(4096)] * count if alike else [bytearray(4096) for _ in range(count)]
                )
                seen = bytes(len(now))
            for i, blend in enumerate(blends[:1] if alike else blends):
                self._update(blend, seen[i << 8 : i + 1 << 8], now[i << 8 : i + 1 << 8])
            self._known[id(tables)] = now, blends
        return blends

    def look_up(self, first: "np.ndarray", second: "np.ndarray", blend: bytearray) -> None:
        """Both bitmaps' arrays hold the values. The result is in the high bytes of `first`."""
        first *= _FIRST
        second *= _SECOND
        bitmapfilter.blend(self._one, self._one, self._other, blend)

    def _update(self, blend: bytearray, old: bytes, new: bytes) -> None:
        """Rewrite the entries that differ, which in a fade are few."""
        places = self._places = self._places or [_places(value) for value in range(256)]
        differ = np.frombuffer(old, dtype=np.uint8) != np.frombuffer(new, dtype=np.uint8)
        for value in np.nonzero(differ)[0]:
            blend[places[value] & 4095] = new[value] << 1 & 62
            blend[places[value] >> 12] = new[value] >> 5
        blend[0] = new[0] & 63  # serves both fields


def _places(value: int) -> int:
    """Where `blend` looks for the green result, above where it looks for the blue one."""
    green = blue = 0
    for factor in _FACTORS:
        word = value * factor & 0xFFFF
        # The bitmap's pixels are big-endian, and a five-bit field is widened to six.
        green = green << 6 | (word & 7) << 3 | word >> 13
        blue = blue << 6 | (word >> 7 & 62) | (word >> 8 & 1)
    return green << 12 | blue
