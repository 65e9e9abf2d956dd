"""`core` for CircuitPython. ulab's in-place operators are its fast ones."""

import struct

from ulab import numpy as np

from ..formats import CHANNEL, COUNT, FIRST_RUN, FRAME_STEP, RUN, RUNS, SOURCE_STEP
from ..portable import core as portable
from .products import HALF, Products
from .views import KeptViews, doublings, frame_views, source_views

try:
    from .blend import FIRST_FACTOR, SECOND_FACTOR, Blends, blend
except ImportError:
    Blends = None  # type: ignore[assignment, misc]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words

_RAMP_SIZE = 256  # no other table has this length


def ramp(table: "Bytes", gain: int) -> None:
    """Only notes the gain, as two factors: `lookup` multiplies faster than it could look up."""
    struct.pack_into("HH", table, 0, gain >> 6, gain << 2 & 255)


class _Repeat:
    def __init__(self) -> None:
        self._buf: "memoryview | None" = None

    def run(self, buf: memoryview, period: int, size: int) -> None:
        """Its user always gives the same period and size with the same buffer."""
        if buf is not self._buf:
            self._buf, self._doublings = buf, doublings(buf, period, size)
        if period < size:
            struct.pack_into(*self._doublings)


class _Lookup:
    """Its user always gives the same source."""

    def __init__(self) -> None:
        self._places = KeptViews(frame_views)
        self._plan: "Words | None" = None
        self._blends: "Blends | None" = None

    def run(self, frame: "Bytes", source: "Bytes", tables: "ReadOnly", plan: "Words") -> None:
        if plan is not self._plan:
            self._route(len(frame), source, plan)
        if len(tables) == _RAMP_SIZE:
            self._scale(self._cleared(frame, plan), *struct.unpack_from("HH", tables))
        elif Blends is None or self._first.bitmap is None:
            portable.lookup(frame, source, tables, plan)
        else:
            if self._blends is None or self._blends.tables is not tables:
                self._blends = Blends(tables)
            self._look_up(self._cleared(frame, plan), self._blends.current())

    def _cleared(self, frame: "Bytes", plan: "Words") -> "list[np.ndarray]":
        """Each channel's place, set to 0: ulab adds in place much faster than it assigns."""
        places = self._places.recall(frame, plan)
        if self._whole_frame:
            struct.pack_into(self._whole_frame, frame, 0, b"")  # which pads with zeros
        else:
            for place in places:
                place *= 0
        return places

    def _scale(self, places: "list[np.ndarray]", high: int, low: int) -> None:
        """value * gain + 8192 >> 14, from two products of 8 by 8 bits."""
        first, second = self._first, self._second
        for values, place in zip(self._sources, places):
            first.fill(high)
            first.words *= values
            if low:
                second.fill(low)
                second.words *= values
                first.words += second.high
            first.words += HALF
            place += first.high

    def _look_up(self, places: "list[np.ndarray]", tables: "list[bytearray]") -> None:
        first, second = self._first, self._second
        for values, channel, place in zip(self._sources, self._channels, places):
            first.fill(FIRST_FACTOR)
            first.words *= values
            second.fill(SECOND_FACTOR)
            second.words *= values
            blend(first.bitmap, first.bitmap, second.bitmap, tables[channel])  # type: ignore[arg-type]
            place += first.high

    def _route(self, size: int, source: "Bytes", plan: "Words") -> None:
        if self._plan is None:
            shape = plan[RUNS] // plan[SOURCE_STEP], plan[COUNT]
            self._first, self._second = Products(*shape), Products(*shape)
        self._sources = source_views(source, plan)
        self._channels = [plan[FIRST_RUN + RUN * run + CHANNEL] for run in range(plan[SOURCE_STEP])]
        # Where the plan fills the frame, `struct` clears it faster than ulab would.
        self._whole_frame = "%ds" % size if plan[COUNT] * plan[FRAME_STEP] == size else ""
        self._plan = plan


lookup, repeat = _Lookup, _Repeat
