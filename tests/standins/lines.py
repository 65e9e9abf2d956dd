"""What a stand-in's log put on each pin."""

from collections import defaultdict

import numpy as np

from pixelwire.parts import find
from pixelwire_tools.models import decode
from standins.pio import Replay

DATA, CLOCK = 10, 11


def _bits(data):
    return np.unpackbits(np.frombuffer(bytes.fromhex(data), np.uint8))


def _square(rises, falls):
    return zip(np.column_stack([rises, falls]).ravel().tolist(), [1, 0] * len(rises))


class Lines:
    """`result` is what the board's code returned, and `transfers` the size of each on SPI."""

    def __init__(self, result, events, system_hz):
        self.result = result
        self.transfers, self.faults = [], []
        self._levels = defaultdict(list)
        replay = Replay(system_hz, self._levels)
        for kind, *details in events:
            (getattr(self, "on_" + kind, None) or getattr(replay, "on_" + kind))(*details)
        replay.finish()

    def edges(self, pin=DATA):
        rows = np.array(self._levels[pin]).reshape(-1, 2)
        return rows[np.diff(rows[:, 1], prepend=0) != 0]

    def chain(self, part, leds, data=DATA, clock=CLOCK):
        """The LEDs on these pins, which must have seen nothing wrong."""
        clocked = (find(part) if isinstance(part, str) else part).max_freq
        chain = decode(part, leds, self.edges(data), self.edges(clock) if clocked else None)
        assert not (chain.violations or self.faults), (part, chain.violations, self.faults)
        return chain

    def on_edges(self, pin, edges):
        self._levels[pin] += np.frombuffer(bytes.fromhex(edges)).reshape(-1, 2).tolist()

    def on_level(self, ns, pin, level):
        self._levels[pin].append((ns, level))

    def on_fault(self, text):
        self.faults.append(text)

    def on_durations(self, ns, pin, times):
        """High first."""
        edges = ns + np.cumsum([0, *times[:-1]])
        self._levels[pin] += _square(edges[::2], edges[1::2])

    def on_pulses(self, ns, pin, timing, data):
        highs, lows = np.reshape(timing, (2, 2))[_bits(data)].T
        rises = ns + np.cumsum(highs + lows) - highs - lows
        self._levels[pin] += _square(rises, rises + highs)

    def on_shift(self, ns, mosi, sck, bit_ns, high_ns, byte_gap, data):
        """MOSI stays at the last bit, the worse of the two things that buses do."""
        bits = _bits(data)
        self.transfers.append(len(bits) // 8)
        index = np.arange(len(bits))
        starts = ns + (index + index // 8 * byte_gap) * bit_ns
        self._levels[mosi] += zip(starts.tolist(), bits.tolist())
        if sck is not None:
            self._levels[sck] += _square(starts + bit_ns - high_ns, starts + bit_ns)
