"""`lanes` for CircuitPython, where there are at most eight."""

import struct

import bitops
from ulab import numpy as np

from .views import KeptViews, clearing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes


class _Transpose:
    def __init__(self) -> None:
        self._views = KeptViews(self._view)
        self._rows = bytearray()

    def run(self, frame: "Bytes", _start: int, blocks: int, _stride: int) -> None:
        rows, lanes = self._views.recall(frame, blocks)
        # `bit_transpose` wants one lane after another.
        struct.pack_into(*self._clearing)
        rows += lanes
        bitops.bit_transpose(self._rows, frame, 8)

    def _view(self, frame: "Bytes", blocks: int) -> "list[np.ndarray]":
        if len(self._rows) != len(frame):
            self._rows = bytearray(len(frame))
            self._clearing = clearing(self._rows)
        rows = np.frombuffer(self._rows, dtype=np.uint8).reshape((8, blocks))
        squares = np.frombuffer(frame, dtype=np.uint8).reshape((blocks, 8))
        return [rows, squares.transpose()[::-1, :]]


transpose = _Transpose
