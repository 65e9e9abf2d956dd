"""LED models wired to every strip of a simulator, fed frame by frame."""

import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from types import FrameType
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from pixelwire import Part
from pixelwire_tools.errors import UsageError
from pixelwire_tools.models import Chain, new_chain
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.link import SimulatedTransport
from pixelwire_tools.sim.simulator import Sender, Simulator

Light = NDArray[np.float64]  # rows of LEDs, each with R, G and B from 0 to 1

_GRACE_NS = 1e9
_WIRES = {sender.__module__ for sender in get_args(Sender)}


class Stop(SystemExit):
    """Ends a script from inside its own calls. Neither `except Exception` nor asyncio holds it."""


@dataclass
class Layout:
    places: list[int]  # each cell's LED along the wire
    width: int


@dataclass
class Attached:
    """The LEDs on one strip's pins: a chain per lane."""

    data: tuple[int, ...]
    clock: int | None
    chains: list[Chain]
    frames: int = 0
    peak_ma: float = 0
    first_ns: float = 0
    last_ns: float = 0
    last_edges: dict[int, Times] = field(default_factory=dict)
    layout: Layout | None = None

    @property
    def name(self) -> str:
        return self.chains[0].sheet.name

    def light(self, width: int | None = None, serpentine: bool = False) -> Light:
        """A row per lane, or rows of `width`. NaN fills a short last row."""
        light = np.concatenate([chain.light for chain in self.chains])
        light = np.minimum(light[:, :3] + light[:, 3:].sum(axis=1, keepdims=True), 1)
        if self.layout:
            light = np.pad(light, ((0, 1), (0, 0)), constant_values=np.nan)  # for a gap, at -1
            return light[self.layout.places].reshape(-1, self.layout.width, 3)
        width = width or self.chains[0].leds
        light = np.pad(light, ((0, -len(light) % width), (0, 0)), constant_values=np.nan)
        rows = light.reshape(-1, width, 3)
        if serpentine:
            rows[1::2] = rows[1::2, ::-1]
        return rows


class Bench:
    """`part` and `leds` say what is on the wires; by default, what each strip declares.

    `Stop` is raised in the running code after `frames` frames of one strip, or after `quiet_ns`
    with none. `watchers` are told of each frame: the LEDs that got it, and when. `tickers`
    are told whenever time has moved.
    """

    def __init__(
        self,
        simulator: Simulator,
        part: Part | None = None,
        leds: int | None = None,
        frames: int | None = None,
        quiet_ns: float | None = None,
    ) -> None:
        self.simulator = simulator
        self.watchers: list[Callable[[Attached, float], None]] = []
        self.tickers: list[Callable[[float], None]] = []
        self.went_quiet = False
        self.layouts: dict[int, Layout] = {}  # by the strip's first data pin
        self._part, self._leds, self._frames, self._quiet_ns = part, leds, frames, quiet_ns
        self._attached: dict[object, Attached] = {}
        self._last_ns = 0.0
        self._interrupted = False
        self._stop_ns: float | None = None
        simulator.on_frame, simulator.on_time = self._frame, self._time

    @property
    def strips(self) -> list[Attached]:
        return sorted(self._attached.values(), key=lambda attached: attached.data)

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """Hold Ctrl-C back while a wire is being stepped: half a step would read as a fault."""

        def interrupt(_: int, frame: FrameType | None) -> None:
            callers = (
                caller.f_globals.get("__name__") for caller, _ in traceback.walk_stack(frame)
            )
            if self._interrupted or _WIRES.isdisjoint(callers):
                raise KeyboardInterrupt
            self._interrupted = True

        if threading.current_thread() is not threading.main_thread():
            yield  # only the main thread gets signals
            return
        before = signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, before)

    def finish(self) -> None:
        """Let the frames on their way arrive."""
        self.simulator.on_time = lambda ns: None
        self.simulator.drain()

    def _frame(self, link: Sender, ns: float) -> None:
        attached = self._attach(link)
        pins = link.data if link.clock is None else (*link.data, link.clock)
        edges = {pin: self.simulator.take(pin) for pin in pins}
        if attached.frames == self._frames:
            return
        for pin, chain in zip(link.data, attached.chains, strict=True):
            chain.feed(edges[pin], None if link.clock is None else edges[link.clock])
            del chain.frames[:-1]  # a run may be endless
        attached.frames += 1
        attached.first_ns = attached.first_ns or ns
        attached.last_ns = self._last_ns = ns
        attached.last_edges = edges
        attached.peak_ma = max(attached.peak_ma, sum(c.current_ma for c in attached.chains))
        if attached.frames == self._frames and self._stop_ns is None:
            self._stop_ns = 0
        for watcher in self.watchers:
            watcher(attached, ns)

    def _time(self, ns: float) -> None:
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt
        if self._stop_ns is None and self._quiet_ns and ns - self._last_ns > self._quiet_ns:
            if ns - self.simulator.inputs.last_ns > self._quiet_ns:
                self.went_quiet, self._stop_ns = True, 0
        if self._stop_ns is not None and ns >= self._stop_ns:
            # Give the script's `finally` blocks time to run before it is stopped again.
            self._stop_ns = ns + _GRACE_NS
            raise Stop
        for ticker in self.tickers:
            ticker(ns)

    def _attach(self, link: Sender) -> Attached:
        part = self._part or link.part
        leds = self._leds or link.leds
        # Only a strip declares its length. The chain on another wire grows with its frames.
        key = (
            link.data,
            link.clock,
            part.name,
            leds if isinstance(link, SimulatedTransport) else None,
        )
        if key not in self._attached:
            if bool(part.max_freq) != (link.clock is not None):
                raise UsageError(
                    f"the script drives {link.part.name}, and {part.name} has"
                    f" {'a' if part.max_freq else 'no'} clock line; leave out --part"
                )
            chains = [new_chain(part, leds) for _ in link.data]
            self._attached[key] = Attached(link.data, link.clock, chains)
            self._attached[key].layout = self.layouts.get(link.data[0])
        attached = self._attached[key]
        if attached.chains[0].leds < leds:
            attached.chains = [new_chain(part, leds)]
        return attached
