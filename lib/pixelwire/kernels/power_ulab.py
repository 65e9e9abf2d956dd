"""`power` for CircuitPython. `numpy.sum` there goes through floats; adding in place does not."""

from ulab import numpy as np

from .views_ulab import ALL, Memory, frame_views, zeros

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes, Words

# Sums of four bytes can be folded in half this often before they pass 16 bits.
_FOLDS = 6


class Kernels:
    def __init__(self) -> None:
        self._channels = Memory(frame_views)
        self._words = Memory(_word_views)
        self._sums: "Any" = None

    def total(self, frame: "Bytes", plan: "Words") -> int:
        self._add(self._channels.recall(frame, plan), plan)
        for half, other in self._halves:
            half += other
        return sum(memoryview(self._halves[-1][0]) if self._halves else self._flat)

    def weigh(self, frame: "Bytes", plan: "Words") -> int:
        views = self._words.recall(frame, plan)
        self._add(views[1:], plan)
        self._sums *= np.bitwise_and(views[0], 31)
        return sum(self._flat)

    def _add(self, views: "list[Any]", plan: "Words") -> None:
        if self._sums is None:
            self._allocate(plan[3] // plan[1], plan[0])
        self._memory[ALL] = self._blank
        sums = self._sums
        for view in views:
            sums += view

    def _allocate(self, lanes: int, count: int) -> None:
        folds = 0
        while folds < _FOLDS and lanes * count >> folds > 48:
            folds += 1
        size = (lanes * count >> folds) + 1 << folds
        flat = np.zeros(size, dtype=np.uint16)
        self._flat = memoryview(flat)
        self._memory = memoryview(np.frombuffer(flat, dtype=np.uint8))
        self._blank = zeros(2 * size)
        self._sums = np.frombuffer(flat, dtype=np.uint16, count=lanes * count).reshape(
            (lanes, count)
        )
        self._halves = [
            (flat[: size >> n + 1], flat[size >> n + 1 : size >> n]) for n in range(folds)
        ]


def _word_views(frame: "Bytes", plan: "Words") -> "list[Any]":
    return [frame_views(frame, plan, byte * plan[2] // 4)[0] for byte in range(4)]
