"""The RMT channels of a strip's lanes. A lane that loses its channel goes on without one."""

import gc
import struct
import time
from array import array

import esp32
import uctypes

from ...kernels import spi_bits
from ...support import const
from .chips import number_of, rmt_is_pooled
from .registers import Route
from .steps import USUAL_MHZ, pulse_steps

TYPE_CHECKING = False
if TYPE_CHECKING:
    import machine

    from ...parts import Part
    from .registers import Chip

_WORD = struct.calcsize("P")
# For each byte of a lane: 16 durations in the list that all share, and 8 words in each channel.
_LIST_BYTES = const(64)
_CHANNEL_BYTES = const(32)
_GRACE_US = const(20_000)
_LANE = const(0)  # its place in the kernel's job
_POOLED = rmt_is_pooled()


class Channel:
    def __init__(self, chip: "Chip", lane: int, pin: "machine.Pin") -> None:
        self.lane, self._chip = lane, chip
        self.rmt: "esp32.RMT | None" = None
        self.route = Route(chip, number_of(pin))

    def claim(self, number: int) -> None:
        pin = self.route.pin
        self.rmt = esp32.RMT(number, pin=pin, clock_div=80 // USUAL_MHZ)
        self.route = Route(self._chip, number_of(pin))
        self.bit = 1 << self.route.signal - self._chip.rmt[0]


class Channels:
    """For lanes of `length` bytes, in frames of `stride` bytes for each bit time."""

    def __init__(self, chip: "Chip", part: "Part", length: int, stride: int) -> None:
        self._chip, self._length = chip, length
        self._steps = steps = pulse_steps(part, USUAL_MHZ)
        bit_steps = max(steps[0] + steps[1], steps[2] + steps[3])
        self._limit_us = 2 * 8 * length * bit_steps // USUAL_MHZ + _GRACE_US
        self._job = array("i", [0, 8 * length, stride, _WORD // 4] + [_stored(n) for n in steps])
        self._every = (1 << len(chip.rmt)) - 1
        self._fill = spi_bits.lane_pulses
        self._held: "list[Channel]" = []
        self._running = False
        self.lanes = 0  # a bit for each lane that has a channel

    def take(self, pins: "list[machine.Pin]") -> None:
        """As many as are free, and as fit in half of the free RAM."""
        gc.collect()
        room = (gc.mem_free() // 2 // self._length - _LIST_BYTES) // _CHANNEL_BYTES
        numbers = self._free_numbers()[: max(min(room, len(pins)), 0)]
        try:
            if numbers and self._make_list():
                for lane, number in enumerate(numbers):
                    self._add(Channel(self._chip, lane, pins[lane]), number)
        except (MemoryError, OSError):
            for channel in self._held:
                if not self.lanes >> channel.lane & 1:
                    self._drop(channel)  # it goes without, as do the later ones
        self._wait()
        for channel in self._held:
            if channel.rmt:
                channel.route.take()
        if not self.lanes:
            self.close()

    def take_back(self) -> bool:
        """Mend what other code did, and say whether it had one of the pins."""
        lost = self._running  # an exception left a frame going out, and its reset is still due
        if lost:
            self._wait()
        for channel in self._held:
            if channel.rmt and channel.route.lost():
                lost = True
                channel.route.take()
        if self.lanes:
            self._give_way()
        return lost

    def start(self, frame: bytearray) -> None:
        self._running = True
        for channel in self._held:
            if channel.rmt:
                self._job[_LANE] = channel.lane
                self._fill(self._items, frame, self._job)
                self._write(channel)

    def finish(self) -> None:
        if not self._wait():
            raise RuntimeError(
                "an RMT channel never finished, as when other code takes it or interrupts are"
                " off: show() again, and its lane goes without"
            )

    def close(self) -> None:
        self._wait()  # for a frame that an exception left running
        for channel in self._held:
            self._drop(channel)
        self._durations: "list[int]" = []

    def _give_way(self) -> None:
        """Drop a channel that other code has given a second pin, or that `bitstream` needs.

        With none, `bitstream` would turn off the interrupts that refill the other lanes.
        """
        signals = self._chip.rmt
        used = self._chip.routed(signals[0], len(signals))
        crowded = _POOLED and used & self._every == self._every
        for channel in self._held:
            shared = used >> len(signals) & channel.bit
            if channel.rmt and (crowded or shared or esp32.RMT.bitstream_channel() is None):
                crowded = False
                self._drop(channel)

    def _free_numbers(self) -> "list[int]":
        """Highest first, since examples take 0. Asking for one that is in use would break it."""
        signals, reserved = self._chip.rmt, esp32.RMT.bitstream_channel()
        used = self._chip.routed(signals[0], len(signals))
        free = [number for number in range(len(signals) - 1, -1, -1) if not used >> number & 1]
        if reserved is None:
            return []
        return free[1:] if _POOLED else [number for number in free if number != reserved]

    def _make_list(self) -> bool:
        """RMT takes only a list. Filling it item by item would take longer than the wire does."""
        self._durations = self._steps[:2] * (8 * self._length)
        header = uctypes.bytearray_at(id(self._durations), 4 * _WORD)
        _type, _room, count, items = struct.unpack("4P", header)
        if count != len(self._durations):
            return False  # a firmware that lays lists out in another way
        self._items = uctypes.bytearray_at(items, count * _WORD)
        return struct.unpack_from("P", self._items)[0] == _stored(self._steps[0])

    def _add(self, channel: Channel, number: int) -> None:
        self._held.append(channel)  # first, so that `close` finds whatever it claims
        channel.claim(number)
        self.lanes |= 1 << channel.lane
        channel.route.cut()
        self._write(channel)  # to no pin: the channel allocates its RAM on the first write

    def _write(self, channel: Channel) -> None:
        try:
            if channel.rmt:
                channel.rmt.write_pulses(self._durations, True)
        except (MemoryError, OSError):
            self._drop(channel)

    def _wait(self) -> bool:
        """Whether all ended in time. The firmware's own wait, in `write_pulses`, has no bound."""
        self._began, lanes = time.ticks_us(), self.lanes
        for channel in self._held:
            while channel.rmt and not channel.rmt.wait_done():
                # Asked again, since a callback may have run between the question and the clock.
                if self._overdue() and not channel.rmt.wait_done():
                    self._drop(channel)
        self._running = False
        return self.lanes == lanes

    def _overdue(self) -> bool:
        return not 0 <= time.ticks_diff(time.ticks_us(), self._began) <= self._limit_us

    def _drop(self, channel: Channel) -> None:
        if channel.rmt:
            self.lanes &= ~(1 << channel.lane)
            channel.rmt.deinit()
            channel.rmt = None
            channel.route.cut()


def _stored(number: int) -> int:
    """A small integer as MicroPython keeps it in a list."""
    return number << 1 | 1
