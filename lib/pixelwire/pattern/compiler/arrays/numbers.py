"""Shared values as arrays of one item, which ulab would otherwise make in each step."""

from array import array

from ulab import numpy as np

from ....support import const

_LARGEST = 2.0**40
_WORD = const(30)


class Value:
    wraps = False

    def __init__(self, scale: float) -> None:
        self._scale, self.array = scale, np.zeros(1, dtype=np.float)

    def put(self, value: float) -> None:
        self.array[0] = max(min(value, _LARGEST), -_LARGEST) * self._scale


class Level:
    """A channel, as a byte."""

    wraps = False

    def __init__(self) -> None:
        self.array = np.zeros(1, dtype=np.uint8)

    def put(self, value: float) -> None:
        self.array[0] = min(max(int(value + 0.5), 0), 255)


class Remainder:
    """What is left of a value, times 2 to the power of `shift`, without the nearest whole number.

    It is reduced before it is a float, which would have few bits left after the point.
    """

    wraps = True

    def __init__(self, shift: int, offset: float) -> None:
        self._item = array("f", [0])  # to store through ulab would make another array
        self.array = np.frombuffer(self._item, dtype=np.float)
        self._half, self._offset = 1 << _WORD - 1 - shift, offset

    def put(self, word: int) -> None:
        signed = (word & self._half - 1) - (word & self._half)
        self._item[0] = signed / 2 / self._half + self._offset
