"""A virtual clock, with the alarms that it rings and the wires that run by it."""

import math
from collections.abc import Callable
from typing import Protocol


class Runner(Protocol):
    def run_to(self, cycle: int) -> None: ...


class Timeline:
    """`on_time(ns)` is called whenever time has moved."""

    def __init__(self, system_hz: int) -> None:
        self.system_hz = system_hz
        self.cycle_ns = 1e9 / system_hz
        self.cycle = 0
        self.runners: list[Runner] = []
        self.on_time: Callable[[float], None] = lambda ns: None
        self.alarms: dict[Callable[[], None], int] = {}  # the cycle at which to call each
        self._ringing = False

    @property
    def now_ns(self) -> float:
        return self.cycle * self.cycle_ns

    def advance(self, ns: float) -> None:
        """Let at least `ns` pass, and ring the alarms that fall due."""
        end = self.cycle + max(math.ceil(ns * self.system_hz / 1e9), 0)
        # As on a board, one timer's callback does not interrupt another's.
        while self.alarms and not self._ringing and min(self.alarms.values()) <= end:
            ring = min(self.alarms, key=self.alarms.__getitem__)
            self.run_to(self.alarms.pop(ring))
            self._ringing = True
            try:
                ring()
            finally:
                self._ringing = False
        self.run_to(end)

    def run_to(self, cycle: int) -> None:
        self.cycle = max(cycle, self.cycle)
        for runner in self.runners:
            runner.run_to(self.cycle)
        self.on_time(self.now_ns)
