"""The one line that a script's own PIO program drives, with single-wire LEDs on it."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
from rp2040py.peripherals import pio_registers as reg

from pixelwire import Part
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.state_machine import ENABLE_AND_RESTART, new_block
from pixelwire_tools.sim.timeline import Timeline

_RESET_US = 50
_CYCLES_PER_LOOK = 16  # fewer than it takes to empty a FIFO


def _any_led(order: str) -> Part:
    """Nothing says which LEDs a PIO program is for, so these take any pulses that read clearly."""
    return Part(
        "neopixel",
        order=order,
        channel_ma=20,
        idle_ma=1,
        reset_us=_RESET_US,
        t0h=(150, 350, 500),
        t0l=(450, 900, 5000),
        t1h=(550, 750, 1100),
        t1l=(200, 500, 5000),
    )


class PioWire:
    """A frame ends when the line has rested for a reset. `leds` is the most that one has had."""

    clock = None

    def __init__(self, timeline: Timeline, lines: defaultdict[int, list[Times]], pin: int) -> None:
        self.data = (pin,)
        self.leds = 1
        self.on_frame: Callable[[float], None] = lambda ns: None
        self._timeline, self._lines = timeline, lines
        self._edges: list[int] = []  # system clocks at which the line rose, fell, rose...
        self.load((), {}, 1, "GRB")
        timeline.runners.append(self)

    def load(self, code: Sequence[int], registers: dict[int, int], div: int, order: str) -> None:
        """Replace the program, stopped. `div` is in 256ths of a system clock."""
        self.part, self._div, self.running = _any_led(order), div, False
        self._block = new_block(self._timeline.cycle, code)
        self._machine = self._block.machines[0]
        del self._edges[len(self._edges) // 2 * 2 :]
        for register, value in {reg.SM0_CLKDIV: div << 8, **registers}.items():
            self._block.write_uint32(register, value)

    def run(self, running: bool) -> None:
        if running != self.running:
            self.running = running
            self._block.write_uint32(reg.CTRL, ENABLE_AND_RESTART * running)

    def put(self, word: int) -> None:
        while self._machine.tx_fifo.full:
            self._wait()
        self._machine.write_fifo(word)

    def drain(self) -> None:
        while self.running and not self._machine.waiting:
            self._wait()
        self._deliver()

    def run_to(self, cycle: int) -> None:
        block, edges = self._block, self._edges
        while (due := block.next_due_fp + 255 >> 8) <= cycle:
            block.advance(due - (block.cycle_fp >> 8))
            if block.pin_values & 1 != len(edges) & 1:
                self._end_frame(due)
                edges.append(due)
        block.advance(cycle - (block.cycle_fp >> 8))
        self._end_frame(cycle)

    def _wait(self) -> None:
        cycles = _CYCLES_PER_LOOK * self._div / 256
        self._timeline.advance(cycles * self._timeline.cycle_ns if self.running else 1e6)

    def _end_frame(self, cycle: int) -> None:
        if self._edges and (cycle - self._edges[-1]) * self._timeline.cycle_ns > _RESET_US * 1000:
            self._deliver()

    def _deliver(self) -> None:
        if not self._edges or len(self._edges) % 2:
            return
        times = np.array(self._edges) * self._timeline.cycle_ns
        self._edges.clear()
        self._lines[self.data[0]].append(np.column_stack([times, np.resize([1, 0], len(times))]))
        self.leds = max(self.leds, len(times) // (16 * len(self.part.order)))
        self.on_frame(times[-1] + _RESET_US * 1000)
