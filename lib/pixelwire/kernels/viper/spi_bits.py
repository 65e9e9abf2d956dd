"""`spi_bits` in viper."""

# Viper has no other name for a list or a function than `object`.
# mypy: disable-error-code="arg-type, index, operator"

import micropython
from micropython import const

# The words of the job of `expand`, up to the first pattern and its length.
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


@micropython.viper
def expand(out: ptr8, frame: ptr8, job: ptr32):
    group = job[_GROUP]
    end = uint(out) + job[_END]
    last = uint(frame) + job[_SIZE] - 1
    out = ptr8(uint(out) + 1)
    held = 0
    count = 0
    # If the patterns of 0000 and 1111 are two bytes long, all are.
    if group == 4 and job[_LENGTH] == 16 and job[_LENGTH + 2 * 15] == 16:
        while uint(frame) <= last:
            held = job[(frame[0] >> 4 << 1) + _PATTERN]
            out[0] = held >> 8
            out[1] = held
            held = job[((frame[0] & 15) << 1) + _PATTERN]
            out[2] = held >> 8
            out[3] = held
            out = ptr8(uint(out) + 4)
            frame = ptr8(uint(frame) + 1)
    # With no inner loop. It writes up to two bytes ahead, so it leaves the frame's last byte.
    while group == 4 and uint(frame) < last:
        entry = (frame[0] >> 4) << 1
        length = job[entry + _LENGTH]
        held = held << length | job[entry + _PATTERN]
        count += length
        top = held << 32 - count
        out[0] = top >> 24
        out[1] = top >> 16
        out[2] = top >> 8
        out = ptr8(uint(out) + (count >> 3))
        entry = (frame[0] & 15) << 1
        length = job[entry + _LENGTH]
        held = held << length | job[entry + _PATTERN]
        count = (count & 7) + length
        top = held << 32 - count
        out[0] = top >> 24
        out[1] = top >> 16
        out[2] = top >> 8
        out = ptr8(uint(out) + (count >> 3))
        count &= 7
        frame = ptr8(uint(frame) + 1)
    mask = (1 << group) - 1
    while uint(frame) <= last:
        left = 8
        while left:
            left -= group
            entry = _PATTERN + 2 * (frame[0] >> left & mask)
            length = job[entry + (_LENGTH - _PATTERN)]
            held = held << length | job[entry]
            count += length
            while count >= 8:
                count -= 8
                out[0] = held >> count
                out = ptr8(uint(out) + 1)
        frame = ptr8(uint(frame) + 1)
    held <<= 8 - count
    while uint(out) < end:
        out[0] = held
        held = 0
        out = ptr8(uint(out) + 1)


@micropython.viper
def pick_lane(out: ptr8, frame: ptr8, job: ptr32):
    shift = job[_LANE] & 7
    mask = 1 << shift
    stride = job[_STRIDE]
    frame = ptr8(uint(frame) + (job[_LANE] >> 3))
    for i in range(job[_BITS] >> 3):
        if stride == 1:
            value = (frame[0] & mask) << 7 | (frame[1] & mask) << 6 | (frame[2] & mask) << 5
            value |= (frame[3] & mask) << 4 | (frame[4] & mask) << 3 | (frame[5] & mask) << 2
            value |= (frame[6] & mask) << 1 | frame[7] & mask
        else:
            value = (frame[0] & mask) << 7 | (frame[2] & mask) << 6 | (frame[4] & mask) << 5
            value |= (frame[6] & mask) << 4 | (frame[8] & mask) << 3 | (frame[10] & mask) << 2
            value |= (frame[12] & mask) << 1 | frame[14] & mask
        out[i] = value >> shift
        frame = ptr8(uint(frame) + 8 * stride)


@micropython.viper
def lane_pulses(out: ptr32, frame: ptr8, job: ptr32):
    mask = 1 << (job[_LANE] & 7)
    stride = job[_STRIDE]
    step = 4 * job[_TIME_STEP]
    frame = ptr8(uint(frame) + (job[_LANE] >> 3))
    end = uint(frame) + job[_BITS] * stride
    while uint(frame) != end:
        if frame[0] & mask:
            out[0] = job[_T1H]
            out = ptr32(uint(out) + step)
            out[0] = job[_T1L]
        else:
            out[0] = job[_T0H]
            out = ptr32(uint(out) + step)
            out[0] = job[_T0L]
        out = ptr32(uint(out) + step)
        frame = ptr8(uint(frame) + stride)


@micropython.viper
def clock_out(frame: ptr8, size: int, data: object, clock: object):
    lanes = int(len(data))
    every = (1 << lanes) - 1
    at = 0
    before = 0
    while at < size:
        levels = frame[at]
        at += 1
        if lanes > 8:
            levels |= frame[at] << 8
            at += 1
        changed = (levels ^ before) & every
        before = levels
        lane = 0
        while changed:
            if changed & 1:
                data[lane](levels >> lane & 1)
            changed >>= 1
            lane += 1
        clock(1)
        clock(0)


@micropython.viper
def clock_port(frame: ptr8, job: ptr32, memory: object, registers: object):
    raises = registers[0]
    lowers = registers[1]
    clock = job[_CLOCK]
    every = job[_PINS]
    end = uint(frame) + job[_PORT_SIZE]
    while uint(frame) != end:
        high = job[(frame[0] & 15) + _MASKS] | job[(frame[0] >> 4) + (_MASKS + 16)]
        if job[_PORT_STRIDE] == 2:
            high |= job[(frame[1] & 15) + (_MASKS + 32)] | job[(frame[1] >> 4) + (_MASKS + 48)]
        frame = ptr8(uint(frame) + job[_PORT_STRIDE])
        memory[lowers] = every ^ high
        memory[raises] = high
        memory[raises] = clock
    memory[lowers] = every
