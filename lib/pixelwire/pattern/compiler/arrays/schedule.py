"""Chooses the steps that work out each node of a graph."""

import math

from ulab import numpy as np

from ....support import const
from .. import wide
from ..graph import is_contained
from . import steps
from .steps import add, multiply, subtract
from .workspace import Workspace, halves, lane

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..graph import Graph, Node
    from .batch import Batch
    from .lookups import Blend

_PERIODIC = {"sine", "wave", "noise"}  # whole turns make no difference to these
_MOST_KEPT = 6
_SIXTH = 4096.0  # of the wheel of hues, in the integers that `_hue` works with
_THIRD_BYTE = 65536.0
_VANISHING = 1e-30  # any value times this is below 1


class Schedule:
    """The first `still` of its `work`'s steps need to run only when a constant has changed."""

    def __init__(self, graph: "Graph", batch: "Batch", work: Workspace) -> None:
        self.work = work
        self._batch, self._tables = batch, graph.tables
        self._varying = varying = [node for node in graph.nodes if node.varies]
        self._arrays: "dict[int, np.ndarray]" = {}  # by the numbers of the nodes that they hold
        self._scales: "dict[int, float]" = {}  # that such an array has yet to be multiplied by
        self._blends: "dict[tuple[Node, ...], Blend]" = {}
        self._uses = [0] * len(graph.nodes)  # that are still to come
        ends = graph.outputs + [graph.doubt]
        for node in [arg for user in varying for arg in user.args] + ends:
            self._uses[node.number] += 1
        moving = [node for node in varying if node.timed]
        each_frame = [arg for user in moving for arg in user.args] + ends
        kept = {node for node in each_frame if node.varies and not node.timed}
        if len(batch.firsts) > 1 or len(kept) > _MOST_KEPT:
            moving = varying
        else:
            for node in kept:
                self._uses[node.number] += 1
            for node in varying:
                if not node.timed:
                    self._work_out(node)
            for node in kept:
                self._scale(node)
        self.still = len(self.work.steps)
        unstored = dict(enumerate(graph.outputs))
        for node in moving:
            self._work_out(node)
            for channel, output in enumerate(graph.outputs):
                if output is node:  # at once, so that its array is free for the next
                    self._store(channel, unstored.pop(channel))
        for channel, node in unstored.items():
            self._store(channel, node)
        if graph.doubt is not graph.zero:
            self.work.do(batch.doubt, self._read(graph.doubt))

    def _work_out(self, node: "Node") -> None:
        if node.number not in self._arrays:  # or else it came with another channel
            write = getattr(self, "_" + node.op, self._one_step) if node.args else self._input
            self._arrays[node.number] = write(node, *node.args)

    def _store(self, channel: int, node: "Node") -> None:
        if node.varies:
            floats = self._own(node)
            if not is_contained(node):
                self.work.do(steps.clamp, floats, 255)
            self.work.round(floats)
            self.work.give_back(floats)
        levels = lane(floats) if node.varies else self.work.level(node)
        self.work.do(self._batch.store, self._batch.views(channel), levels)

    # Operands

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
            node.args[-1].value >> wide.POINT: node
            for node in self._varying
            if node.op == first.op and node.args[:-1] == first.args[:-1]
        }

    def _own_for(self, channels: "dict[int, Node]", node: "Node") -> "np.ndarray":
        self._uses[node.number] -= len(channels) - 1
        return self._own(node)

    # Operations

    def _input(self, node: "Node") -> "np.ndarray":
        out = self.work.new()
        self.work.do(self._batch.place, out, node.op)
        return out

    def _one_step(self, node: "Node", a: "Node", b: "Node | None" = None) -> "np.ndarray":
        out = self._own(a)
        self.work.do(steps.OPERATIONS[node.op], out, b and self._read(b))
        return out

    def _mul(self, node: "Node", a: "Node", b: "Node") -> "np.ndarray":
        if b.varies or self._uses[a.number] > 1:
            return self._one_step(node, a, b)
        factor = self.work.value(b, self._scales.pop(a.number, 1))
        out = self._own(a)
        self.work.do(multiply, out, factor)
        return out

    def _below(self, _: "Node", a: "Node") -> "np.ndarray":
        out = self._own(a)
        self.work.do(add, out, steps.TIE)
        self.work.do(multiply, out, -_VANISHING)
        self.work.do(steps.ceil, out)
        return out

    def _select(self, _: "Node", condition: "Node", yes: "Node", no: "Node") -> "np.ndarray":
        """It is `no + condition * (yes - no)` on their bits, which is exact for any float."""
        work, out, chosen = self.work, self._own(yes), self._own(condition)
        work.round(chosen)
        bits, other = halves(out), halves(self._read(no))
        work.do(subtract, bits, other)
        work.do(multiply, bits, lane(chosen))
        work.do(add, bits, other)
        work.give_back(chosen)
        return out

    def _ease(self, _: "Node", a: "Node") -> "np.ndarray":
        out = self._own(a)
        self.work.ease(out)
        return out

    def _phase(self, node: "Node", offset: "Node", *pairs: "Node") -> "np.ndarray":
        work, total = self.work, self._term(*pairs[:2])
        for at in range(2, len(pairs), 2):
            term = self._term(*pairs[at : at + 2])
            work.do(add, total, term)
            work.give_back(term)
        work.do(add, total, work.part(offset, offset=steps.TIE * (node.op == "frac")))
        users = [user.op for user in self._varying if node in user.args]
        if node.op == "frac" or not _PERIODIC.issuperset(users):
            work.give_back(work.take_whole(total))
        return total

    _frac = _phase

    def _term(self, a: "Node", factor: "Node") -> "np.ndarray":
        work, term = self.work, self._own(a)
        if a.op == "random":  # a byte at a time, since 16 bits times a fraction would not fit
            work.round(term)
            low, high = work.floats(lane(term, 0)), work.floats(lane(term, 1))
            work.do(multiply, low, work.part(factor))
            work.do(multiply, high, work.part(factor, shift=8))
            work.do(add, low, high)
            work.give_back(term, high)
            return low
        if a.whole:
            work.do(multiply, term, work.part(factor))
        return term

    def _sine(self, _: "Node", phase: "Node") -> "np.ndarray":
        out = self._own(phase)
        self.work.do(multiply, out, 2 * math.pi)
        self.work.do(steps.sin, out)
        return out

    def _wave(self, node: "Node", phase: "Node") -> "np.ndarray":
        out = self._sine(node, phase)
        self.work.do(add, out, 1.0)
        self._scales[node.number] = 0.5
        return out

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

    def _blend(
        self, node: "Node", at: "Node", span: "Node", table: "Node", channel: "Node"
    ) -> "np.ndarray":
        from .lookups import Blend

        channels, key = self._channels(node), node.args[:-1]
        if key not in self._blends:
            places = self._own_for(channels, at)
            self.work.do(multiply, places, self._read(span))
            self._blends[key] = Blend(self.work, places, self._tables, table.value >> wide.POINT)
        out = self._blends[key].channel(channel.value >> wide.POINT)
        if all(other.number <= node.number for other in channels.values()):
            self._blends.pop(key).finish()
        return out

    def _noise(self, _: "Node", *axes: "Node") -> "np.ndarray":
        from .lookups import noise

        return noise(self.work, [self._own(axis) for axis in axes])

    def _random(self, _: "Node", a: "Node", b: "Node") -> "np.ndarray":
        from .lookups import random

        return random(self.work, self._own(a), self._own(b))
