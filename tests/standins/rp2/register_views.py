"""`uctypes`, for live views of the stand-in's registers."""

import machine


class _View:
    def __init__(self, address, size):
        self._address, self._size = address, size

    def __getitem__(self, index):
        return machine.mem32[self._address] >> 8 * index & 255

    def __iter__(self):
        return iter([self[index] for index in range(self._size)])

    def __eq__(self, other):
        index = self._size
        while index and self[index - 1] == other[index - 1]:
            index -= 1
        return not index


bytearray_at = _View
