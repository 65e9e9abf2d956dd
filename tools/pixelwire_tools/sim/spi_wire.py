"""The clock and data lines of an SPI bus, which carry whatever bytes a script writes."""

import re
from collections import defaultdict
from collections.abc import Callable

import numpy as np

from pixelwire import Part, parts
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.timeline import Timeline

_WORD = 4
_PAUSE_NS = 1e6  # with no write, after which a frame is over
_ONES = b"\xff" * _WORD
_FRAME = re.compile(rb"\0{4}((?:[\xe0-\xff]...)+)(\xff*\0*)", re.DOTALL)
_DATA = re.compile(rb"[^\0]")
_NEXT_FRAME = re.compile(rb"\0{4}[^\0]")
_LONGEST_FRAME = 1 << 18  # so that a stream with no start frames cannot fill the memory


class SpiWire:
    """A frame may take many writes. It ends with a pause, or where the next one starts.

    `leds` is the most that any frame has had words for.
    """

    def __init__(
        self, timeline: Timeline, lines: defaultdict[int, list[Times]], clock: int, data: int
    ) -> None:
        self.part: Part = parts.find("apa102")
        self.data = (data,)
        self.clock: int | None = clock
        self.leds = 0
        self._declared = False
        self.on_frame: Callable[[float], None] = lambda ns: None
        self._timeline, self._lines = timeline, lines
        self._bytes = bytearray()
        # For each of those bytes: its start, the time of a bit, and how late its data changes.
        self._times: list[tuple[float, float, float]] = []
        self._end_ns = 0.0
        timeline.runners.append(self)

    def declare(self, part: Part, leds: int) -> None:
        """Say what is on the wire. Single-wire LEDs have no use for the clock."""
        self.part, self.leds, self._declared = part, leds, True
        if not part.max_freq:
            self.clock = None

    def write(self, data: bytes, hz: float, changes_at_rise: bool) -> None:
        now, bit_ns = self._timeline.now_ns, 1e9 / hz
        now = max(now, self._end_ns)
        late_ns = bit_ns / 2 * changes_at_rise
        self._bytes += data
        self._times += [(now + 8 * bit_ns * index, bit_ns, late_ns) for index in range(len(data))]
        self._end_ns = now + 8 * bit_ns * len(data)
        while self.clock is not None and (cut := self._next_frame()):
            self._deliver(cut)
        if self._declared or len(self._bytes) > _LONGEST_FRAME:
            self.drain()
        self._timeline.advance(self._end_ns - self._timeline.now_ns)

    def run_to(self, cycle: int) -> None:
        if self._bytes and cycle * self._timeline.cycle_ns > self._end_ns + _PAUSE_NS:
            self.drain()

    def drain(self) -> None:
        if any(self._bytes):
            self._deliver(len(self._bytes))
        del self._bytes[:-_WORD], self._times[:-_WORD]  # zeros alone start the frame to come

    def _next_frame(self) -> int:
        """Where a second frame starts in the bytes so far, or 0."""
        first = _DATA.search(self._bytes)
        second = first and _NEXT_FRAME.search(self._bytes, first.end())
        return second.start() if second else 0

    def _deliver(self, size: int) -> None:
        frame = bytes(self._bytes[:size])
        start, bit_ns, late_ns = np.repeat(np.array(self._times[:size]), 8, axis=0).T
        del self._bytes[:size], self._times[:size]
        begins = start + bit_ns * np.tile(np.arange(8), size)
        end_ns = begins[-1] + bit_ns[-1]
        bits = np.append(np.unpackbits(np.frombuffer(frame, np.uint8)), 0)
        changes = np.column_stack([np.append(begins + late_ns, end_ns), bits])
        self._lines[self.data[0]].append(changes[np.diff(bits, prepend=0) != 0])
        if self.clock is not None:
            ticks = np.column_stack([begins + bit_ns / 2, begins + bit_ns]).ravel()
            self._lines[self.clock].append(np.column_stack([ticks, np.tile([1, 0], 8 * size)]))
        if not self._declared:
            self.leds = max(self.leds, _count_leds(frame))
        self.on_frame(end_ns)


def _count_leds(frame: bytes) -> int:
    """An end frame of ones reads as white LEDs, so as many go to it as the others need."""
    found = _FRAME.search(frame)
    if not found:
        return 1
    words, tail = found[1], len(found[2])
    while len(words) > _WORD and words.endswith(_ONES) and 8 * tail < len(words) / _WORD / 2:
        words, tail = words[:-_WORD], tail + _WORD
    return len(words) // _WORD
