"""A plan's runs as ulab arrays, one per channel, each spanning every lane."""

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes, Words

# `x[:]` would allocate a slice each time.
ALL = slice(None)

_zeros = [b""]


def zeros(size: int) -> memoryview:
    """Something to clear a buffer from, shared to save RAM."""
    if len(_zeros[0]) < size:
        _zeros[0] = bytes(size)
    return memoryview(_zeros[0])[:size]


def source_views(source: "Bytes", plan: "Words") -> "list[Any]":
    count, channels = plan[0], plan[1]
    rows = np.frombuffer(source, dtype=np.uint8).reshape((plan[3] // channels, count * channels))
    return [rows[:, plan[4 + 3 * channel] :: channels] for channel in range(channels)]


def frame_views(frame: "Bytes", plan: "Words", later: int = 0) -> "list[Any]":
    """Where the runs go, or the places `later` bytes on."""
    count, channels, step = plan[0], plan[1], plan[2]
    lanes = plan[3] // channels
    width = 8 if lanes > 1 else 1
    columns = np.frombuffer(frame, dtype=np.uint8).reshape((len(frame) // width, width))
    rows = columns.transpose()[::-1, :][:lanes, :]
    starts = [(plan[5 + 3 * channel] + later) // width for channel in range(channels)]
    step //= width
    return [rows[:, start : start + (count - 1) * step + 1 : step] for start in starts]


class Memory:
    """Keeps what `make(buffer, how)` gave: building views costs more than using them."""

    def __init__(self, make: "Any") -> None:
        self._make = make
        self._known: "list[Any]" = []

    def recall(self, buffer: "Any", how: "Any") -> "Any":
        for known_buffer, known_how, made in self._known:
            if known_buffer is buffer and known_how is how:
                return made
        # Two frames by two plans are in use at most; older ones are out of date.
        self._known = self._known[-3:] + [(buffer, how, self._make(buffer, how))]
        return self._known[-1][2]
