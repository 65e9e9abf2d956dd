"""Frames as a peripheral or a plain pin needs them: SPI bit patterns, and lanes taken apart."""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Protocol

    from ..._types import Bytes, Words

    Line = Callable[[int], object]  # sets a pin

    class Memory(Protocol):
        def __setitem__(self, address: int, value: int) -> None: ...


def expand(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write the frame's patterns from `out[1]` on, then zeros up to `out[end]`.

    `job` is an `array("i")` of the frame's size, end, and how many bits (1, 2 or 4) are looked up
    at once. For each value of those, a pattern and its length of at most 22 bits follow.
    """
    group = job[2]
    mask = (1 << group) - 1
    at, held, count = 1, 0, 0
    for i in range(job[0]):
        value = frame[i]
        left = 8
        while left:
            left -= group
            entry = 3 + 2 * (value >> left & mask)
            length = job[entry + 1]
            held = (held & 127) << length | job[entry]
            count += length
            while count >= 8:
                count -= 8
                out[at] = held >> count & 255
                at += 1
    held = (held & 127) << 8 - count & 255
    while at < job[1]:
        out[at] = held
        held = 0
        at += 1


def pick_lane(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write one lane's bytes.

    `job` is an `array("i")` of the lane, its bits, and the frame's bytes for each bit time.
    """
    at, shift, stride = job[0] >> 3, job[0] & 7, job[2]
    for i in range(job[1] >> 3):
        value = 0
        for _ in range(8):
            value = value << 1 | frame[at] >> shift & 1
            at += stride
        out[i] = value


def lane_pulses(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write a high time and a low time for each bit of one lane, as little-endian 32-bit words.

    `job` goes on from `pick_lane`'s: the words from one time to the next, T0H, T0L, T1H and T1L.
    """
    lane, stride, step = job[0], job[2], 4 * job[3]
    for bit in range(job[1]):
        high = 6 if frame[bit * stride + (lane >> 3)] >> (lane & 7) & 1 else 4
        struct.pack_into("<i", out, 2 * bit * step, job[high])
        struct.pack_into("<i", out, (2 * bit + 1) * step, job[high + 1])


def clock_out(frame: "Bytes", size: int, data: "Sequence[Line]", clock: "Line") -> None:
    """Send `size` bytes of a frame of lanes, on lines that start low."""
    lanes, at, before = len(data), 0, 0
    while at < size:
        levels = frame[at] | frame[at + 1] << 8 if lanes > 8 else frame[at]
        at += 2 if lanes > 8 else 1
        for lane in range(lanes):
            if (levels ^ before) >> lane & 1:
                data[lane](levels >> lane & 1)
        before = levels
        clock(1)
        clock(0)


def clock_port(frame: "Bytes", job: "Words", memory: "Memory", registers: "Sequence[int]") -> None:
    """As `clock_out`, through the two registers that raise and lower pins by a mask.

    `job` is an `array("i")` of the frame's size, its bytes for each bit time, the clock's mask, and
    that of all the pins. Then, for each four lanes, come the masks of their 16 values.
    """
    raises, lowers = registers
    for time in range(job[0] // job[1]):
        at, high = time * job[1], 0
        for four in range(2 * job[1]):
            high |= job[4 + 16 * four + (frame[at + (four >> 1)] >> 4 * (four & 1) & 15)]
        memory[lowers] = job[3] ^ high
        memory[raises] = high
        memory[raises] = job[2]
    memory[lowers] = job[3]
