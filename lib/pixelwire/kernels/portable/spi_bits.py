"""Frames as SPI bit patterns, and lanes taken apart."""

import struct

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..._types import AddressSpace, Bytes, Line, Words


# Of `expand`'s job, up to the first pattern's length.
_SIZE = const(0)
_END = const(1)
_GROUP = const(2)
_PATTERN = const(3)
_LENGTH = const(4)
# Of `pick_lane` and `lane_pulses`.
_LANE = const(0)
_BITS = const(1)
_STRIDE = const(2)
_TIME_STEP = const(3)
_T0H = const(4)
_T0L = const(5)
_T1H = const(6)
_T1L = const(7)
# Of `clock_port`.
_PORT_SIZE = const(0)
_PORT_STRIDE = const(1)
_CLOCK = const(2)
_PINS = const(3)
_MASKS = const(4)


def expand(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write the patterns from `out[1]` on, then zeros up to `out[end]`.

    `job` is an `array("i")` of the frame's size, end, and how many bits (1, 2 or 4) are looked up
    at once. For each value of those, a pattern and its length of at most 22 bits follow.
    """
    group = job[_GROUP]
    mask = (1 << group) - 1
    at, held, count = 1, 0, 0
    for i in range(job[_SIZE]):
        value = frame[i]
        left = 8
        while left:
            left -= group
            entry = 2 * (value >> left & mask)
            length = job[entry + _LENGTH]
            held = (held & 127) << length | job[entry + _PATTERN]
            count += length
            while count >= 8:
                count -= 8
                out[at] = held >> count & 255
                at += 1
    held = (held & 127) << 8 - count & 255
    while at < job[_END]:
        out[at] = held
        held = 0
        at += 1


def pick_lane(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write one lane's bytes.

    `job` is an `array("i")` of the lane, its bits, and the frame's bytes for each bit time.
    """
    at, shift, stride = job[_LANE] >> 3, job[_LANE] & 7, job[_STRIDE]
    for i in range(job[_BITS] >> 3):
        value = 0
        for _ in range(8):
            value = value << 1 | frame[at] >> shift & 1
            at += stride
        out[i] = value


def lane_pulses(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write a high time and a low time for each bit of one lane, as little-endian 32-bit words.

    `job` goes on from `pick_lane`'s: the words from one time to the next, T0H, T0L, T1H and T1L.
    """
    lane, stride, step = job[_LANE], job[_STRIDE], 4 * job[_TIME_STEP]
    for bit in range(job[_BITS]):
        is_one = frame[bit * stride + (lane >> 3)] >> (lane & 7) & 1
        struct.pack_into("<i", out, 2 * bit * step, job[_T1H if is_one else _T0H])
        struct.pack_into("<i", out, (2 * bit + 1) * step, job[_T1L if is_one else _T0L])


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


def clock_port(
    frame: "Bytes", job: "Words", memory: "AddressSpace", registers: "Sequence[int]"
) -> None:
    """As `clock_out`, through the two registers that raise and lower pins by a mask.

    `job` is an `array("i")` of the frame's size, its bytes for each bit time, the clock's mask, and
    that of all the pins. Then, for each four lanes, come the masks of their 16 values.
    """
    raises, lowers = registers
    for time in range(job[_PORT_SIZE] // job[_PORT_STRIDE]):
        at, high = time * job[_PORT_STRIDE], 0
        for four in range(2 * job[_PORT_STRIDE]):
            high |= job[_MASKS + 16 * four + (frame[at + (four >> 1)] >> 4 * (four & 1) & 15)]
        memory[lowers] = job[_PINS] ^ high
        memory[raises] = high
        memory[raises] = job[_CLOCK]
    memory[lowers] = job[_PINS]
