"""A capture, whatever its file format."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pixelwire_tools.errors import UsageError
from pixelwire_tools.models.report import Times

MOST_EDGES = 20_000_000


@dataclass
class Channel:
    """`edges` has (ns, level) rows. A line that is high at first rises at the capture's start."""

    name: str
    edges: Times
    note: str = ""  # how its levels were read from voltages


@dataclass
class Capture:
    channels: list[Channel]
    start_ns: float
    end_ns: float
    sample_ns: float | None = None  # where the file states it
    resolution_ns: float = 0  # how finely the format can write a time


class Collector:
    """Turns rows of samples into edges, a block at a time, so that only the edges take memory."""

    def __init__(self, names: list[str]) -> None:
        self._names = names
        self._blocks: list[list[Times]] = [[np.zeros((0, 2))] for _ in names]
        self._levels = [False] * len(names)
        self._count = 0

    def add(self, column: int, times: Times, levels: NDArray[np.bool_]) -> None:
        changes = np.flatnonzero(np.diff(levels, prepend=self._levels[column]))
        self._count += len(changes)
        if self._count > MOST_EDGES:
            raise UsageError(f"it has more than {MOST_EDGES:,} edges; save a shorter stretch")
        if len(changes):
            self._levels[column] = levels[-1]
            self._blocks[column].append(np.column_stack([times[changes], levels[changes]]))

    def channels(self, scale: float = 1) -> list[Channel]:
        """The channels, with their times multiplied by `scale`."""
        return [
            Channel(name, np.concatenate(blocks) * (scale, 1))
            for name, blocks in zip(self._names, self._blocks, strict=True)
        ]
