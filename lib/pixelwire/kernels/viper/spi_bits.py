"""`spi_bits` in viper."""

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
