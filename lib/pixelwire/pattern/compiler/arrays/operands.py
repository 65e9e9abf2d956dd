"""Keeps track of the array that holds each node, until its last use, and of a hue's three."""

from ulab import numpy as np

from ....support import const
from . import steps
from .steps import add, halves, lane, multiply, subtract
from .workspace import Workspace

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..ops import Graph, Node

# LEDs at a time, since each value in use takes 4 bytes for each. Fewer are slower.
_SIXTH = 4096.0  # of the wheel of hues, in the integers that `_hue` works with
_THIRD_BYTE = 65536.0


class Operands:
    def __init__(self, graph: "Graph", work: Workspace) -> None:
        self.work = work
        self._varying = [node for node in graph.nodes if node.varies]
        self._arrays: "dict[int, np.ndarray]" = {}  # by the numbers of the nodes that they hold
        self._scales: "dict[int, float]" = {}  # that such an array has yet to be multiplied by
        self._uses = [0] * len(graph.nodes)  # that are still to come

    def _own(self, node: "Node") -> "np.ndarray":
        """An array with a node's values, to be overwritten."""
        if not node.varies:
            return self.work.floats(self._read(node))
        self._scale(node)
        self._uses[node.number] -= 1
        if self._uses[node.number]:
            return self.work.copy(self._arrays[node.number])
        return self._arrays.pop(node.number)

    def _read(self, node: "Node") -> "np.ndarray":
        """A node's values, which last until another array is asked for."""
        if not node.varies:
            return self.work.value(node)
        self._scale(node)
        array = self._arrays[node.number]
        self._uses[node.number] -= 1
        if not self._uses[node.number]:
            self.work.give_back(self._arrays.pop(node.number))
        return array

    def _scale(self, node: "Node") -> None:
        if node.number in self._scales:
            self.work.do(multiply, self._arrays[node.number], self._scales.pop(node.number))

    def _channels(self, first: "Node") -> "dict[int, Node]":
        """The channels of one colour, which share their work. Each has its number last."""
        return {
            node.args[-1].integer: node
            for node in self._varying
            if node.op == first.op and node.args[:-1] == first.args[:-1]
        }

    def _own_for(self, channels: "dict[int, Node]", node: "Node") -> "np.ndarray":
        self._uses[node.number] -= len(channels) - 1
        return self._own(node)

    def _hue(self, node: "Node", phase: "Node", _: "Node") -> "np.ndarray":
        """With r(n) the way past n sixths, or 0 before that, each channel is a sum of such ramps.

        Red is 1 - r(1) + r(2) + r(4) - r(5), green is r(0) - r(1) - r(3) + r(4), and blue is
        r(2) - r(3) - r(5). Integers are several times faster at this than floats.
        """
        work, channels = self.work, self._channels(node)
        way = self._own_for(channels, phase)
        work.do(multiply, way, 6 * _SIXTH)
        work.round(way, _THIRD_BYTE)  # that byte is 1 until the two below it pass 0
        warm, cool, spare = work.zeros(), work.zeros(), work.new()
        (red, green), blue = halves(warm), halves(cool)[0]
        work.do(add, red, np.array([int(_SIXTH)], dtype=np.int16))
        work.do(add, green, halves(way)[0])
        copying = memoryview(spare), memoryview(way)
        ramp, passed = halves(spare)[0], lane(spare, 2)
        for sign, first, second in (
            (subtract, red, green),
            (add, red, blue),
            (subtract, green, blue),
            (add, red, green),
            (subtract, red, blue),
        ):
            work.do(subtract, way, _SIXTH)
            work.do(steps.copy, *copying)
            work.do(multiply, ramp, passed)
            work.do(sign, first, ramp)
            work.do(sign, second, ramp)
        work.give_back(way, spare)
        for channel, levels, done in ((2, blue, [cool]), (1, green, []), (0, red, [warm])):
            if channel in channels:
                self._arrays[channels[channel].number] = work.floats(levels)
                self._scales[channels[channel].number] = 1 / _SIXTH
            work.give_back(*done)
        return self._arrays[node.number]
