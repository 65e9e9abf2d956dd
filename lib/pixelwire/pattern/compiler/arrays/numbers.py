"""Shared values as arrays of one item, which ulab would otherwise make in each step."""

from array import array

from ulab import numpy as np

from ....support import const
from .. import wide
from ..shared import Parameter

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..graph import Node

_LARGEST = wide.ONE * 2**40
_WORD = const(30)


class Value(Parameter):
    wraps = False

    def __init__(self, node: "Node", scale: float) -> None:
        self.node, self._scale, self.array = node, scale, np.zeros(1, dtype=np.float)

    def take(self) -> bool:
        self.array[0] = wide.to_float(max(min(self.node.value, _LARGEST), -_LARGEST)) * self._scale
        return True


class Level(Parameter):
    """A channel, as a byte."""

    wraps = False

    def __init__(self, node: "Node") -> None:
        self.node, self.array = node, np.zeros(1, dtype=np.uint8)

    def take(self) -> bool:
        self.array[0] = min(max(self.node.value + wide.ONE // 2 >> wide.POINT, 0), 255)
        return True


class Remainder(Parameter):
    """What is left of a value, times 2 to the power of `shift`, without the nearest whole number.

    It is reduced before it is a float, which would have few bits left after the point.
    """

    wraps = True

    def __init__(self, node: "Node", shift: int, offset: float) -> None:
        self._item = array("f", [0])  # to store through ulab would make another array
        self.node, self.array = node, np.frombuffer(self._item, dtype=np.float)
        self._half, self._offset = 1 << _WORD - 1 - shift, offset

    def put(self, word: int) -> None:
        signed = (word & self._half - 1) - (word & self._half)
        self._item[0] = signed / 2 / self._half + self._offset
