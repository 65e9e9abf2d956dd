"""`core` for CircuitPython. ulab's in-place operators are its fast ones."""

import struct

from ulab import numpy as np

from ..formats import CHANNEL, COUNT, FIRST_RUN, FRAME_STEP, RUN, RUNS, SOURCE_STEP
from ..portable import core as portable
from .views import ALL, Memory, frame_views, source_views, zeros

try:
    from displayio import Bitmap

    from .blend import Blender
except ImportError:
    Bitmap = None  # type: ignore[assignment, misc]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words

_HALF = np.array([128], dtype=np.uint16)
_RAMP_SIZE = 256  # no other table has this length
_WIDEST_BITMAP = 32767


def ramp(table: "Bytes", gain: int) -> None:
    """Only notes the gain, as two factors: `lookup` multiplies faster than it could look up."""
    struct.pack_into("HH", table, 0, gain >> 6, gain << 2 & 255)


class _Repeat:
    def __init__(self) -> None:
        self._buf: "memoryview | None" = None

    def run(self, buf: memoryview, period: int, size: int) -> None:
        """Its user always gives the same period and size with the same buffer."""
        if buf is not self._buf:
            self._buf, self._doublings = buf, _doublings(buf, period, size)
        if period < size:
            struct.pack_into(*self._doublings)


class _Lookup:
    """Its user always gives the same source, and the same table if that is a ramp."""

    def __init__(self) -> None:
        self._places = Memory(frame_views)
        self._plan: "Words | None" = None
        self._first: "np.ndarray" = None

    def run(self, frame: "Bytes", source: "Bytes", tables: "ReadOnly", plan: "Words") -> None:
        if plan is not self._plan:
            self._route(len(frame), source, tables, plan)
        blender = None if len(tables) == _RAMP_SIZE else self._blender
        if blender:
            blends = blender.prepare(tables)
        elif len(tables) != _RAMP_SIZE:
            portable.lookup(frame, source, tables, plan)
            return
        if self._black:
            frame[ALL] = self._black
        first, second, memory = self._first, self._second, self._memory
        for (values, channel), place in zip(self._sources, self._places.recall(frame, plan)):
            memory[ALL] = self._blank
            first += values
            if blender:
                self._other_memory[ALL] = memory
                blender.look_up(first, second, blends[channel])
            elif tables[2]:
                # value * gain + 8192 >> 14, from two products of 8 by 8 bits.
                self._other_memory[ALL] = memory
                first *= self._high_factor
                second *= self._low_factor
                first += self._second_high
                first += _HALF
            else:
                first *= self._high_factor
                first += _HALF
            if not self._black:
                place *= 0
            place += self._result

    def _route(self, size: int, source: "Bytes", tables: "ReadOnly", plan: "Words") -> None:
        if self._first is None:
            self._allocate(plan[RUNS] // plan[SOURCE_STEP], plan[COUNT])
        channels = [plan[FIRST_RUN + RUN * run + CHANNEL] for run in range(plan[SOURCE_STEP])]
        self._sources = list(zip(source_views(source, plan), channels))
        self._high_factor, self._low_factor = [
            np.frombuffer(tables, dtype=np.uint16, offset=at, count=1) for at in (0, 2)
        ]
        # Where the plan fills the frame, one copy clears it faster than ulab would.
        self._black = zeros(size) if plan[COUNT] * plan[FRAME_STEP] == size else None
        self._plan = plan

    def _allocate(self, lanes: int, count: int) -> None:
        """Two 16-bit values per LED: as arrays, as memory, and as their high bytes."""
        size = lanes * count
        buffers: "list[Bitmap] | list[bytearray]"
        if Bitmap is not None and size <= _WIDEST_BITMAP:
            buffers = [Bitmap(size, 1, 65535) for _ in range(2)]
            self._blender: "Blender | None" = Blender(*buffers)
        else:
            buffers, self._blender = [bytearray(2 * size) for _ in range(2)], None
        words = [np.frombuffer(buffer, dtype=np.uint16, count=size) for buffer in buffers]
        octets = [np.frombuffer(buffer, dtype=np.uint8, count=2 * size) for buffer in buffers]
        self._blank = zeros(2 * size)
        self._memory, self._other_memory = [memoryview(array) for array in octets]
        self._result, self._second_high = [
            array.reshape((lanes, 2 * count))[:, 1::2] for array in octets
        ]
        self._first, self._second = [array.reshape((lanes, count)) for array in words]


def _doublings(buf: memoryview, period: int, size: int) -> tuple:
    """Arguments with which one `pack_into` makes every copy, each of all that came before it."""
    counts = []
    done = period
    while done < size:
        counts.append(min(done, size - done))
        done += counts[-1]
    layout = "".join(["%ds" % count for count in counts])
    return (layout, buf, period) + tuple([buf[:count] for count in counts])


lookup, repeat = _Lookup, _Repeat
