"""A table look-up that runs in C.

ulab cannot index by an array, but `bitmapfilter.blend` looks up pairs of RGB565 fields. Its blue
field gives the low five bits of our table's entry, and its green one the top three.
"""

from array import array

from bitmapfilter import blend
from ulab import numpy as np

from .views import ALL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import ReadOnly

__all__ = ("FIRST_FACTOR", "SECOND_FACTOR", "Blends", "blend")

# Times these two, every byte value makes a different pair of blue fields and a different pair of
# green ones, and only 0 makes the same pair in both. Found by search. Blending bitmaps of the two
# products leaves each value's entry in a high byte.
FIRST_FACTOR, SECOND_FACTOR = 0x0101, 0x1998
# Where `blend` looks for each value's results. Found on first use.
_green_places, _blue_places = array("H"), array("H")


class Blends:
    """Follows some tables of 256 bytes, in the form that `blend` takes. Entry 0 is 0 or 255.

    A fade changes them for every frame, so this leaves little for the slow garbage collector.
    """

    def __init__(self, tables: "ReadOnly") -> None:
        self.tables = tables
        whole = memoryview(tables)
        self._each = [whole[at : at + 256] for at in range(0, len(tables), 256)]
        self._later, self._earlier = whole[256:], whole[:-256]
        self._blends = [_Blend(self._each[0])]
        self._seen, self._current = (
            bytearray(len(tables)),
            [self._blends[0].table] * len(self._each),
        )

    def current(self) -> "list[bytearray]":
        if self._seen != self.tables:
            # Without white balance the tables are all alike, and 4 kB serve them all.
            if len(self._blends) == 1 and self._later != self._earlier:
                self._blends += [_Blend(entries) for entries in self._each[1:]]
                self._current = [each.table for each in self._blends]
            for each in self._blends:
                each.update()
            self._seen[ALL] = self.tables
        return self._current


class _Blend:
    def __init__(self, entries: memoryview) -> None:
        if not _blue_places:
            _find_places()
        self.table = bytearray(4096)
        self._new, self._old = entries, bytearray(len(entries))
        self._new_array = np.frombuffer(entries, dtype=np.uint8)
        self._changes = bytearray(len(entries))
        self._changes_array = np.frombuffer(self._changes, dtype=np.uint8)

    def update(self) -> None:
        """Rewrite the entries that differ. In a fade that is some of the blue, and few green."""
        table, old, new, blue = self.table, self._old, self._new, _blue_places
        self._changes[ALL] = old
        self._changes_array -= self._new_array
        for value in np.nonzero(self._changes_array)[0]:
            entry = new[value]
            table[blue[value]] = entry << 1 & 62
            if entry ^ old[value] > 31:
                table[_green_places[value]] = entry >> 5
        table[0] = new[0] & 63  # serves both fields
        old[ALL] = new


def _find_places() -> None:
    for value in range(256):
        green = blue = 0
        for factor in (FIRST_FACTOR, SECOND_FACTOR):
            word = value * factor & 0xFFFF
            # The bitmap's pixels are big-endian, and a five-bit field is widened to six.
            green = green << 6 | (word & 7) << 3 | word >> 13
            blue = blue << 6 | (word >> 7 & 62) | (word >> 8 & 1)
        _green_places.append(green)
        _blue_places.append(blue)
