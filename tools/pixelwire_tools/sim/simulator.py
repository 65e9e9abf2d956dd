"""A board: its state machines, and the lines that they drive."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from typing import Self
from unittest.mock import patch

import numpy as np

from pixelwire import Part, transports
from pixelwire_tools.models import Chain, decode
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.inputs import Inputs
from pixelwire_tools.sim.link import SimulatedTransport
from pixelwire_tools.sim.pins import gpio
from pixelwire_tools.sim.pio_wire import PioWire
from pixelwire_tools.sim.spi_wire import SpiWire
from pixelwire_tools.sim.timeline import Timeline
from pixelwire_tools.sim.virtual_time import entered, virtual_time

Sender = SimulatedTransport | SpiWire | PioWire


class Simulator(Timeline):
    """Pass `connect` to a strip as its transport, or enter the simulator to serve every strip.

    `on_frame(link, ns)` is called whenever a frame and its reset have gone out.
    """

    def __init__(self, system_hz: int = 125_000_000) -> None:
        super().__init__(system_hz)
        self.lines: defaultdict[int, list[Times]] = defaultdict(list)
        self.on_frame: Callable[[Sender, float], None] = lambda link, ns: None
        self.inputs = Inputs()
        self._spi_wires: dict[tuple[int, int], SpiWire] = {}
        self._pio_wires: dict[int, PioWire] = {}
        self._patches = ExitStack()

    def __enter__(self) -> Self:
        self._patches.enter_context(patch.object(transports, "override", self.connect))
        self._patches.enter_context(virtual_time(self))
        return self

    def __exit__(self, *_: object) -> None:
        self._patches.close()

    def connect(
        self, part: Part, size: int, data: tuple[object, ...], clock: object, freq: int
    ) -> SimulatedTransport:
        link = SimulatedTransport(self, self.lines, part, size, data, clock, freq)
        link.on_frame = lambda ns: self.on_frame(link, ns)
        return link

    def spi_wire(self, clock: int, data: int) -> SpiWire:
        if (clock, data) not in self._spi_wires:
            wire = self._spi_wires[clock, data] = SpiWire(self, self.lines, clock, data)
            wire.on_frame = lambda ns: self.on_frame(wire, ns)
        return self._spi_wires[clock, data]

    def pio_wire(self, pin: int) -> PioWire:
        if pin not in self._pio_wires:
            wire = self._pio_wires[pin] = PioWire(self, self.lines, pin)
            wire.on_frame = lambda ns: self.on_frame(wire, ns)
        return self._pio_wires[pin]

    @property
    def links(self) -> list[SimulatedTransport]:
        """Those that are open."""
        return [runner for runner in self.runners if isinstance(runner, SimulatedTransport)]

    def drain(self) -> None:
        """Let every frame on its way finish."""
        senders: list[Sender] = [*self.links, *self._spi_wires.values(), *self._pio_wires.values()]
        for sender in senders:
            sender.drain()

    def edges(self, pin: object) -> list[tuple[float, int]]:
        """The (ns, level) edges of a pin up to now."""
        return [(ns, int(level)) for ns, level in self._line(pin).tolist()]

    def take(self, pin: object) -> Times:
        """Like `edges`, as an array, and forget them: an endless run must not fill the memory."""
        edges = self._line(pin)
        del self.lines[gpio(pin)]
        return edges

    def chain(self, part: str | Part, leds: int, data: object, clock: object = None) -> Chain:
        """What LEDs on these pins show once the wires have drained."""
        self.drain()
        return decode(part, leds, self._line(data), None if clock is None else self._line(clock))

    def _line(self, pin: object) -> Times:
        for link in self.links:
            link.flush()
        return np.concatenate([np.zeros((0, 2)), *self.lines[gpio(pin)]])


def current() -> Simulator:
    """The simulator that was entered last."""
    simulator = entered()
    assert isinstance(simulator, Simulator)
    return simulator
