"""Bytes times a factor, in one of ulab's passes: filling memory costs a fifth of one."""

import struct

from ulab import numpy as np

from .views import doublings

try:
    from displayio import Bitmap
except ImportError:
    Bitmap = None  # type: ignore[assignment, misc]

HALF = np.array([128], dtype=np.uint16)  # added to round the high byte to the nearest
_WIDEST_BITMAP = 32767


class Products:
    """A 16-bit value per LED: as `words`, their `low` and `high` bytes, and maybe a `bitmap`."""

    def __init__(self, lanes: int, count: int) -> None:
        size = lanes * count
        self.bitmap: "Bitmap | None" = None
        memory: "Bitmap | memoryview"
        if Bitmap is not None and size <= _WIDEST_BITMAP:
            memory = self.bitmap = Bitmap(size, 1, 65535)
            self.fill = self.bitmap.fill
        else:
            memory = self._memory = memoryview(bytearray(2 * size))
            self._doublings = doublings(memory, 2, 2 * size)
            self.fill = self._fill
        self.words = np.frombuffer(memory, dtype=np.uint16, count=size).reshape((lanes, count))
        octets = np.frombuffer(memory, dtype=np.uint8, count=2 * size)
        octets = octets.reshape((lanes, 2 * count))
        self.low, self.high = octets[:, ::2], octets[:, 1::2]

    def _fill(self, value: int) -> None:
        struct.pack_into("H", self._memory, 0, value)
        if len(self._memory) > 2:
            struct.pack_into(*self._doublings)
