"""`power` for CircuitPython. `numpy.sum` there goes through floats; adding in place does not."""

import struct

from ulab import numpy as np

from ..formats import COUNT, FRAME_STEP, RUNS, SOURCE_STEP
from .views import KeptViews, clearing, frame_views

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Bytes, Words

# Sums of four bytes can be folded in half this often before they pass 16 bits.
_FOLDS = 6


class _Sums:
    """Scratch space for a 16-bit sum per LED."""

    def __init__(self, views: "Callable[[Bytes, Words], list[np.ndarray]]") -> None:
        self._views = KeptViews(views)
        self._sums: "np.ndarray" = None

    def _add(self, views: "list[np.ndarray]", plan: "Words") -> None:
        if self._sums is None:
            self._allocate(plan[RUNS] // plan[SOURCE_STEP], plan[COUNT])
        struct.pack_into(*self._clearing)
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
        self._clearing = clearing(memoryview(np.frombuffer(flat, dtype=np.uint8)))
        self._sums = np.frombuffer(flat, dtype=np.uint16, count=lanes * count).reshape(
            (lanes, count)
        )
        self._halves = [
            (flat[: size >> n + 1], flat[size >> n + 1 : size >> n]) for n in range(folds)
        ]


class _Total(_Sums):
    def __init__(self) -> None:
        super().__init__(frame_views)

    def run(self, frame: "Bytes", plan: "Words") -> int:
        return self._total(self._views.recall(frame, plan), plan)

    def _total(self, views: "list[np.ndarray]", plan: "Words") -> int:
        self._add(views, plan)
        for half, other in self._halves:
            half += other
        return sum(memoryview(self._halves[-1][0]) if self._halves else self._flat)


class _Brightest(_Total):
    def run(self, frame: "Bytes", plan: "Words") -> int:
        first, second, third = self._views.recall(frame, plan)
        return self._total([np.maximum(np.maximum(first, second), third)], plan)


class _Weigh(_Sums):
    def __init__(self) -> None:
        super().__init__(_word_views)

    def run(self, frame: "Bytes", plan: "Words") -> int:
        views = self._views.recall(frame, plan)
        self._add(views[1:], plan)
        self._sums *= np.bitwise_and(views[0], 31)
        return sum(self._flat)


def _word_views(frame: "Bytes", plan: "Words") -> "list[np.ndarray]":
    return [frame_views(frame, plan, byte * plan[FRAME_STEP] // 4)[0] for byte in range(4)]


total, brightest, weigh = _Total, _Brightest, _Weigh
