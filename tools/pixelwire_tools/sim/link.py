"""The transport that the simulator gives to a strip."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np

from pixelwire import Part
from pixelwire.output import holders
from pixelwire.transports import Transport
from pixelwire.transports.pio import PioProgram
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.pins import gpio
from pixelwire_tools.sim.state_machine import CLOCK_BIT, FedMachine
from pixelwire_tools.sim.timeline import Timeline

_POLL_NS = 10_000


class SimulatedTransport(Transport):
    def __init__(
        self,
        timeline: Timeline,
        lines: defaultdict[int, list[Times]],
        part: Part,
        size: int,
        data: tuple[object, ...],
        clock: object,
        freq: int,
    ) -> None:
        self.part = part
        self.data = tuple(gpio(pin) for pin in data)
        self.clock = None if clock is None else gpio(clock)
        lanes = len(self.data)
        if not 0 < lanes <= CLOCK_BIT or any(np.diff(self.data) != 1):
            raise ValueError(f"data must be 1 to 16 consecutive pins, not {self.data}")
        if self.clock in self.data:
            raise ValueError(f"GPIO {self.clock} cannot carry both the data and the clock")
        self._bits = {pin: bit for bit, pin in enumerate(self.data)}
        if self.clock is not None:
            self._bits[self.clock] = CLOCK_BIT
        # Each simulator is a board of its own: its strips take no pins over from another's.
        self.pins = tuple((timeline, pin) for pin in self._bits)
        self._timeline, self._lines = timeline, lines
        self.on_frame: Callable[[float], None] = lambda ns: None
        self._program = PioProgram(part, size, lanes, freq, timeline.system_hz)
        self._size = size
        self._machine: FedMachine | None = None
        self._levels = 0

    @property
    def leds(self) -> int:
        """How many its strip declares."""
        return holders[self.pins[0]].source.count

    def open(self) -> None:
        timeline = self._timeline
        clocked = self.clock is not None
        self._machine = FedMachine(self._program, len(self.data), clocked, timeline.cycle)
        timeline.runners.append(self)

    def send(self, frame: bytearray) -> None:
        if self._machine is None:
            raise OSError("the transport is closed")
        if len(frame) != self._size:
            raise ValueError(f"a frame must have {self._size} bytes, not {len(frame)}")
        while self._machine.reading:
            self._timeline.run_to(self._machine.next_check)
        self._machine.start(frame)
        self._timeline.stir()

    def busy(self) -> bool:
        self._timeline.advance(_POLL_NS)
        return self._machine is not None and self._machine.busy

    def wait(self, pause_us: int = 0) -> None:
        self.drain()
        self._timeline.advance(pause_us * 1000)

    def drain(self) -> None:
        while self._machine is not None and self._machine.busy:
            self._timeline.run_to(self._machine.next_check)

    def close(self) -> None:
        if self._machine is None:
            return
        # As on a board, a frame that is still going out is cut off.
        self._machine.changes += self._timeline.cycle, 0
        self.flush()
        self._machine = None
        self._timeline.runners.remove(self)

    def run_to(self, cycle: int) -> None:
        while self._machine is not None and self._machine.run(cycle):
            self.on_frame(self._machine.due * self._timeline.cycle_ns)

    def flush(self) -> None:
        """Move the edges made so far to the simulator's lines."""
        if self._machine is None or not self._machine.changes:
            return
        cycles, levels = np.array(self._machine.changes).reshape(-1, 2).T
        self._machine.changes.clear()
        flipped = levels ^ np.concatenate([[self._levels], levels[:-1]])
        self._levels = levels[-1]
        for pin, bit in self._bits.items():
            at = flipped >> bit & 1 == 1
            edges = np.column_stack([cycles[at] * self._timeline.cycle_ns, levels[at] >> bit & 1])
            self._lines[pin].append(edges)
