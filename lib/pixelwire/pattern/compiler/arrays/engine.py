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
    from ..shared import Parameter

# LEDs at a time, since each value in use takes 4 bytes for each. Fewer are slower.
_BATCHES = (400, 160, 50)
_PASSING_ARRAYS = 1  # that a step may have ulab make


class Arrays:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        tidy()
        for most in _BATCHES:
            size = math.ceil(canvas.count / math.ceil(canvas.count / most))
            self._batch = Batch(size, places, canvas)
            try:
                # Arrays are counted and made first, before small things take their gaps.
                self._schedule(graph, size, Schedule(graph, self._batch, Count(1)).work.arrays)
                return
            except MemoryError:
                if most == _BATCHES[-1]:
                    raise

    def _schedule(self, graph: "Graph", size: int, arrays: int) -> None:
        tidy()
        work = Workspace(size, arrays + _PASSING_ARRAYS)
        self._still, self._due = Schedule(graph, self._batch, work).still, 0
        self._steps, self._outs, self._others = work.steps, work.outs, work.others
        self.parameters: "list[Parameter]" = list(work.numbers)

    def refresh(self) -> None:
        self._due = 0

    def paint(self) -> "list[int]":
        batch = self._batch
        batch.doubtful.clear()
        for first in batch.firsts:
            batch.first = first
            self._run()
        self._due = self._still
        return batch.doubtful

    def _run(self) -> None:
        steps, outs, others = self._steps, self._outs, self._others
        for at in range(self._due, len(steps)):
            steps[at](outs[at], others[at])
