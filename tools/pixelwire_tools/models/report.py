"""What a model finds: measured times and violations."""

from collections import Counter
from dataclasses import dataclass, field
from math import inf

import numpy as np
from numpy.typing import NDArray

Times = NDArray[np.float64]


@dataclass(frozen=True)
class Violation:
    """One rule that was broken: when and how it first was, and how often."""

    name: str
    ns: float
    message: str
    count: int = 1


@dataclass
class Timing:
    """Every measurement of one parameter, and its datasheet window, in ns."""

    window: tuple[float, float]
    seen: Counter[float] = field(default_factory=Counter, repr=False)

    def add(self, widths: Times) -> None:
        values, counts = np.unique(widths, return_counts=True)
        self.seen.update(dict(zip(values.tolist(), counts.tolist(), strict=True)))

    @property
    def count(self) -> int:
        return self.seen.total()

    @property
    def min(self) -> float:
        return min(self.seen)

    @property
    def max(self) -> float:
        return max(self.seen)

    @property
    def median(self) -> float:
        values = sorted(self.seen)
        totals = np.cumsum([self.seen[value] for value in values])
        return values[int(np.searchsorted(totals, totals[-1] / 2))]


def duration(ns: float) -> str:
    """A time in the unit that a datasheet would use."""
    for unit, size, start in (("s", 1e9, 1e9), ("ms", 1e6, 1e6), ("us", 1e3, 1e4)):
        if abs(ns) >= start:
            return f"{ns / size:.6g} {unit}" if unit == "s" else f"{ns / size:.4g} {unit}"
    return f"{round(ns, 1):g} ns"


def span(window: tuple[float, float]) -> str:
    shortest, longest = window
    if longest == inf:
        return f"at least {duration(shortest)}"
    return f"{shortest:g} to {longest:g} ns"
