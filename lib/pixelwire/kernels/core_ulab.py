"""`core` for CircuitPython, in whole-array steps. ulab's in-place operators are its fast ones."""

import struct

from ulab import numpy as np

from . import core
from .views_ulab import ALL, Memory, frame_views, source_views, zeros

try:
    from displayio import Bitmap

    from . import blend_ulab
except ImportError:
    Bitmap = None  # type: ignore[assignment, misc]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes, Words

_HALF = np.array([128], dtype=np.uint16)


class Kernels:
    """One per user, because it keeps scratch space and views of that user's buffers."""

    def __init__(self) -> None:
        self._repeated: "Any" = None
        self._routes = Memory(self._route)
        self._source: "Any" = None
        self._scratch: "Any" = None
        self._ramp: "Any" = None

    def ramp(self, table: "Bytes", gain: int) -> None:
        """Only notes the gain: `lookup` multiplies by it, which is faster than any table here."""
        self._ramp = table
        self._high = np.array([gain >> 6], dtype=np.uint16)
        self._low = np.array([gain << 2 & 255], dtype=np.uint16) if gain & 63 else None

    def repeat(self, buf: memoryview, period: int, size: int) -> None:
        """A holder always gives the same period and size with the same buffer."""
        if buf is not self._repeated:
            self._repeated, self._doublings = buf, _doublings(buf, period, size)
        if period < size:
            struct.pack_into(*self._doublings)

    def lookup(self, frame: "Bytes", source: "Bytes", tables: "Bytes", plan: "Words") -> None:
        self._source = source  # a plan always reads the same one
        routes, cleared = self._routes.recall(frame, plan)
        first, second, blank, memory, other_memory, result, second_high = self._scratch
        blends = None
        if tables is not self._ramp:
            if not self._blender:
                core.lookup(frame, source, tables, plan)
                return
            blends = self._blender.prepare(tables)
        if cleared:
            frame[ALL] = cleared
        for values, place, channel in routes:
            memory[ALL] = blank
            first += values
            if blends:
                other_memory[ALL] = memory
                self._blender.look_up(first, second, blends[channel])
            elif self._low is None:
                first *= self._high
                first += _HALF
            else:
                # value * gain + 8192 >> 14, from two products of 8 by 8 bits.
                other_memory[ALL] = memory
                first *= self._high
                second *= self._low
                first += second_high
                first += _HALF
            if not cleared:
                place *= 0
            place += result

    def _route(self, frame: "Bytes", plan: "Words") -> "Any":
        # Where the plan fills the frame, one copy clears it faster than ulab would.
        cleared = plan[0] * plan[2] == len(frame) and zeros(len(frame))
        if not self._scratch:
            self._allocate(plan[3] // plan[1], plan[0])
        channels = [plan[6 + 3 * channel] for channel in range(plan[1])]
        routes = zip(source_views(self._source, plan), frame_views(frame, plan), channels)
        return list(routes), cleared

    def _allocate(self, lanes: int, count: int) -> None:
        """Two 16-bit values per LED: as arrays, as memory, and as their high bytes."""
        size = lanes * count
        self._blender: "Any" = None
        if Bitmap is not None and size < 32768:
            buffers: "list[Any]" = [Bitmap(size, 1, 65535) for _ in range(2)]
            self._blender = blend_ulab.Blender(*buffers)
        else:
            buffers = [bytearray(2 * size) for _ in range(2)]
        words = [np.frombuffer(buffer, dtype=np.uint16, count=size) for buffer in buffers]
        octets = [np.frombuffer(buffer, dtype=np.uint8, count=2 * size) for buffer in buffers]
        self._scratch = (
            [array.reshape((lanes, count)) for array in words]
            + [zeros(2 * size)]
            + [memoryview(array) for array in octets]
            + [array.reshape((lanes, 2 * count))[:, 1::2] for array in octets]
        )


def _doublings(buf: memoryview, period: int, size: int) -> "tuple[Any, ...]":
    """Arguments with which one `pack_into` makes every copy, each of all that came before it."""
    counts = []
    done = period
    while done < size:
        counts.append(min(done, size - done))
        done += counts[-1]
    layout = "".join(["%ds" % count for count in counts])
    return (layout, buf, period) + tuple([buf[:count] for count in counts])
