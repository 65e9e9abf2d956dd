"""A virtual clock, with the alarms that it rings and the wires that run by it."""

import math
from collections.abc import Callable
from typing import Protocol

POLL_NS = 5000  # what a look at the clock or at a pin costs, so that loops which wait for it end
_LONGEST_POLL_NS = 1e6
_LAPS, _LAP_NS = 100, 10_000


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
        self._polls_ns = 0.0
        self._laps = 0

    @property
    def now_ns(self) -> float:
        return self.cycle * self.cycle_ns

    def poll(self) -> float:
        """Let the time of one look pass, and return the time.

        In a loop that only looks, each takes 1% of the wait so far: the host could not keep up.
        """
        ns = min(max(self._polls_ns / 100, POLL_NS), _LONGEST_POLL_NS)
        self._polls_ns += ns
        self._pass(ns)
        return self.now_ns

    def stir(self) -> None:
        """Something other than a look has happened."""
        self._polls_ns = 0

    def lap(self) -> None:
        """Count a lap of a loop. Laps take time only where nothing else in the loop does."""
        self._laps += 1
        if self._laps >= _LAPS:
            self._pass(_LAPS * _LAP_NS)

    def advance(self, ns: float) -> None:
        """Let at least `ns` pass, and ring the alarms that fall due."""
        self.stir()
        self._pass(ns)

    def _pass(self, ns: float) -> None:
        self._laps = 0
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
