"""A virtual clock, the state machines that run by it, and the lines that they drive."""

import math
from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, Self
from unittest.mock import patch

import numpy as np

from pixelwire import Part, transports
from pixelwire_tools.models import Chain, decode
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.link import Link, gpio
from pixelwire_tools.sim.virtual_time import virtual_time


class Simulator:
    """Pass `connect` to a strip as its transport, or enter the simulator to serve every strip.

    `on_frame(link, ns)` is called whenever a frame and its reset have gone out, and
    `on_time(ns)` whenever time has moved.
    """

    def __init__(self, system_hz: int = 125_000_000) -> None:
        self.system_hz = system_hz
        self.cycle_ns = 1e9 / system_hz
        self.cycle = 0
        self.links: list[Link] = []
        self.lines: defaultdict[int, list[Times]] = defaultdict(list)
        self.on_frame: Callable[[Link, float], None] = lambda link, ns: None
        self.on_time: Callable[[float], None] = lambda ns: None
        self.alarms: dict[Callable[[], None], int] = {}  # the cycle at which to call each
        self._ringing = False
        self._patches = ExitStack()

    def __enter__(self) -> Self:
        self._patches.enter_context(patch.object(transports, "override", self.connect))
        self._patches.enter_context(virtual_time(self))
        return self

    def __exit__(self, *_: object) -> None:
        self._patches.close()

    def connect(self, part: Part, size: int, data: tuple[Any, ...], clock: Any, freq: int) -> Link:
        return Link(self, part, size, data, clock, freq)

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
        for link in self.links:
            link.run_to(self.cycle)
        self.on_time(self.now_ns)

    def drain(self) -> None:
        """Let every frame on its way finish."""
        for link in self.links:
            link.drain()

    def edges(self, pin: Any) -> list[tuple[float, int]]:
        """The (ns, level) edges of a pin up to now."""
        return [(ns, int(level)) for ns, level in self._line(pin).tolist()]

    def take(self, pin: Any) -> Times:
        """Like `edges`, as an array, and forget them: an endless run must not fill the memory."""
        edges = self._line(pin)
        del self.lines[gpio(pin)]
        return edges

    def chain(self, part: str | Part, leds: int, data: Any, clock: Any = None) -> Chain:
        """What LEDs on these pins show once the wires have drained."""
        self.drain()
        return decode(part, leds, self._line(data), None if clock is None else self._line(clock))

    def _line(self, pin: Any) -> Times:
        for link in self.links:
            link.flush()
        return np.concatenate([np.zeros((0, 2)), *self.lines[gpio(pin)]])
