"""`spi_bits` in viper."""

# Viper has no other name for a list or a function than `object`.
# mypy: disable-error-code="arg-type, index, operator"

import micropython


@micropython.viper
def expand(out: ptr8, frame: ptr8, job: ptr32):
    group = job[2]
    end = uint(out) + job[1]
    last = uint(frame) + job[0] - 1
    out = ptr8(uint(out) + 1)
    held = 0
    count = 0
    if group == 4 and job[4] == 16 and job[34] == 16:  # 0000 and 1111, so all, are two bytes long
        while uint(frame) <= last:
            held = job[(frame[0] >> 4 << 1) + 3]
            out[0] = held >> 8
            out[1] = held
            held = job[((frame[0] & 15) << 1) + 3]
            out[2] = held >> 8
            out[3] = held
            out = ptr8(uint(out) + 4)
            frame = ptr8(uint(frame) + 1)
    # With no inner loop. It writes up to two bytes ahead, so it leaves the frame's last byte.
    while group == 4 and uint(frame) < last:
        entry = (frame[0] >> 4) << 1
        length = job[entry + 4]
        held = held << length | job[entry + 3]
        count += length
        top = held << 32 - count
        out[0] = top >> 24
        out[1] = top >> 16
        out[2] = top >> 8
        out = ptr8(uint(out) + (count >> 3))
        entry = (frame[0] & 15) << 1
        length = job[entry + 4]
        held = held << length | job[entry + 3]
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
            entry = 3 + 2 * (frame[0] >> left & mask)
            length = job[entry + 1]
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


@micropython.viper
def clock_port(frame: ptr8, job: ptr32, memory: object, registers: object):
    raises = registers[0]
    lowers = registers[1]
    clock = job[2]
    every = job[3]
    end = uint(frame) + job[0]
    while uint(frame) != end:
        high = job[(frame[0] & 15) + 4] | job[(frame[0] >> 4) + 20]
        if job[1] == 2:
            high |= job[(frame[1] & 15) + 36] | job[(frame[1] >> 4) + 52]
        frame = ptr8(uint(frame) + job[1])
        memory[lowers] = every ^ high
        memory[raises] = high
        memory[raises] = clock
    memory[lowers] = every
