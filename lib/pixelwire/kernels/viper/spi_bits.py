"""`spi_bits` in viper."""

# Viper has no other name for a list or a function than `object`.
# mypy: disable-error-code="arg-type, index, operator"

import micropython


@micropython.viper
def expand(out: ptr8, frame: ptr8, job: ptr32):
    group = job[2]
    mask = (1 << group) - 1
    at = 1
    held = 0
    count = 0
    for i in range(job[0]):
        value = frame[i]
        left = 8
        while left:
            left -= group
            entry = 3 + 2 * (value >> left & mask)
            length = job[entry + 1]
            held = held << length | job[entry]
            count += length
            while count >= 8:
                count -= 8
                out[at] = held >> count
                at += 1
    held <<= 8 - count
    while at < job[1]:
        out[at] = held
        held = 0
        at += 1


@micropython.viper
def pick_lane(out: ptr8, frame: ptr8, job: ptr32):
    shift = job[0] & 7
    mask = 1 << shift
    stride = job[2]
    frame = ptr8(uint(frame) + (job[0] >> 3))
    for i in range(job[1] >> 3):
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
    mask = 1 << (job[0] & 7)
    stride = job[2]
    step = 4 * job[3]
    frame = ptr8(uint(frame) + (job[0] >> 3))
    end = uint(frame) + job[1] * stride
    while uint(frame) != end:
        if frame[0] & mask:
            out[0] = job[6]
            out = ptr32(uint(out) + step)
            out[0] = job[7]
        else:
            out[0] = job[4]
            out = ptr32(uint(out) + step)
            out[0] = job[5]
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
