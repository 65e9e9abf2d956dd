"""Runs a schedule's steps, for a batch of LEDs at a time."""

import math

from ....support import const
from .. import tidy
from .batch import Batch
from .schedule import Schedule
from .workspace import Count, Workspace

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ....pixels.canvas import Canvas
    from ...places import Places
    from ..graph import Graph
    from ..script import Parameter

# LEDs at a time, since each value in use takes 4 bytes for each. Fewer are slower.
_BATCHES = (400, 160, 50)
_PASSING_ARRAYS = 1  # that a step may have ulab make


class Arrays:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        tidy()
        self.buffers = [table.buffer() for table in graph.tables]
        for most in _BATCHES:
            size = math.ceil(canvas.count / math.ceil(canvas.count / most))
            self._batch = Batch(size, places, canvas)
            try:
                # Arrays are counted and made first, before small things take their gaps.
                self._schedule(
                    graph, size, Schedule(graph, self._batch, Count(1), self.buffers).work.arrays
                )
                return
            except MemoryError:
                if most == _BATCHES[-1]:
                    raise

    def _schedule(self, graph: "Graph", size: int, arrays: int) -> None:
        tidy()
        work = Workspace(size, arrays + _PASSING_ARRAYS)
        self._still = Schedule(graph, self._batch, work, self.buffers).still
        self._steps, self._outs, self._others = work.steps, work.outs, work.others
        self.doubtful = self._batch.doubtful
        self.numbers = work.numbers
        self.parameters: "list[Parameter]" = [
            (node, number.wraps, "p[%d].put({0})" % at)
            for at, (node, number) in enumerate(zip(work.nodes, work.numbers))
        ]

    def engine(self) -> "Arrays":
        return self

    def paint(self, changed: int) -> None:
        batch = self._batch
        batch.doubtful.clear()
        for first in batch.firsts:
            batch.first = first
            self._run(0 if changed else self._still)

    def _run(self, first: int) -> None:
        steps, outs, others = self._steps, self._outs, self._others
        for at in range(first, len(steps)):
            steps[at](outs[at], others[at])
