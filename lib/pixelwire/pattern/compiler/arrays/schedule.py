"""Chooses the steps that work out each node of a graph."""

import math

from ulab import numpy as np

from ....support import const
from .. import ops, tidy
from ..ops import is_contained
from . import steps
from .engine import Batch
from .operands import Operands
from .steps import add, halves, lane, multiply, subtract
from .workspace import Count, Workspace

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...plain import Plain
    from ..ops import Graph, Node, Parameter
    from .lookups import Blend

# LEDs at a time, since each value in use takes 4 bytes for each. Fewer are slower.
_BATCHES = (400, 160, 50)
_PASSING_ARRAYS = 1  # that a step may have ulab make
_MOST_KEPT = 6
_VANISHING = 1e-30  # any value times this is below 1


def built(graph: "Graph", plain: "Plain") -> "tuple[Batch, list[Parameter]]":
    for most in _BATCHES[:-1]:
        try:
            return _in_batches(graph, plain, most)
        except MemoryError:
            pass
    return _in_batches(graph, plain, _BATCHES[-1])


def _in_batches(graph: "Graph", plain: "Plain", most: int) -> "tuple[Batch, list[Parameter]]":
    """Arrays are counted and made first, before small things take their gaps."""
    size = math.ceil(plain.canvas.count / math.ceil(plain.canvas.count / most))
    batch = Batch(size, plain.places, plain.canvas)
    arrays = Schedule(graph, Count(batch, 1)).work.arrays
    tidy()
    batch.buffers += [table.buffer() for table in graph.tables]
    return batch, Schedule(graph, Workspace(batch, size, arrays + _PASSING_ARRAYS)).work.parameters


class Schedule(Operands):
    def __init__(self, graph: "Graph", work: Workspace) -> None:
        super().__init__(graph, work)
        batch = work.batch
        self._batch, self._tables, self._buffers = batch, graph.tables, batch.buffers
        self._blends: "dict[tuple[Node, ...], Blend]" = {}
        varying = self._varying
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
        batch.still = len(batch.steps)
        unstored = dict(enumerate(graph.outputs))
        for node in moving:
            self._work_out(node)
            for channel, output in enumerate(graph.outputs):
                if output is node:  # at once, so that its array is free for the next
                    self._store(channel, unstored.pop(channel))
        for channel, node in unstored.items():
            self._store(channel, node)
        if graph.doubt.op is not ops.LITERAL or graph.doubt.value:
            self.work.do(batch.doubt, self._read(graph.doubt))

    def _work_out(self, node: "Node") -> None:
        if node.number not in self._arrays:  # or else it came with another channel
            write = getattr(self, "_" + node.op.name, self._one_step) if node.args else self._input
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

    def _input(self, node: "Node") -> "np.ndarray":
        out = self.work.new()
        self.work.do(self._batch.place, out, node.op.name)
        return out

    def _one_step(self, node: "Node", a: "Node", b: "Node | None" = None) -> "np.ndarray":
        out = self._own(a)
        self.work.do(steps.OPERATIONS[node.op.name], out, b and self._read(b))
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
        work.do(add, total, work.part(offset, offset=steps.TIE * (node.op is ops.FRAC)))
        users = [user.op for user in self._varying if node in user.args]
        if node.op is ops.FRAC or not all(op.has(ops.PERIODIC) for op in users):
            work.give_back(work.take_whole(total))
        return total

    _frac = _phase

    def _term(self, a: "Node", factor: "Node") -> "np.ndarray":
        work, term = self.work, self._own(a)
        if a.op is ops.RANDOM:  # a byte at a time, since 16 bits times a fraction would not fit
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

    def _blend(
        self, node: "Node", at: "Node", span: "Node", table: "Node", channel: "Node"
    ) -> "np.ndarray":
        from .lookups import Blend

        channels, key = self._channels(node), node.args[:-1]
        if key not in self._blends:
            places = self._own_for(channels, at)
            self.work.do(multiply, places, self._read(span))
            self._blends[key] = Blend(self.work, places, self._buffers, table.integer)
        out = self._blends[key].channel(channel.integer)
        if all(other.number <= node.number for other in channels.values()):
            self._blends.pop(key).finish()
        return out

    def _index(self, node: "Node", a: "Node", count: "Node") -> "np.ndarray":
        """One that is out of range becomes so large that it is seen as a fault."""
        out = self._own(a)
        self.work.do(steps.index, out, count.integer)
        return out

    def _item(self, node: "Node", index: "Node", number: "Node", channel: "Node") -> "np.ndarray":
        from .lookups import Items

        at, out = number.integer, self._own(index)
        items = Items(self._tables[at], node, self._buffers, at)
        self.work.do(items.fetch, memoryview(out), channel.integer)
        return out

    def _noise(self, _: "Node", *axes: "Node") -> "np.ndarray":
        from .lookups import noise

        return noise(self.work, [self._own(axis) for axis in axes])

    def _random(self, _: "Node", a: "Node", b: "Node") -> "np.ndarray":
        from .lookups import random

        return random(self.work, self._own(a), self._own(b))
