"""`picture` in viper."""

import micropython
from micropython import const

# The fields of `paste`'s job.
_COLUMNS = const(0)
_ROWS = const(1)
_BPP = const(2)
_START = const(3)
_BUF_WIDTH = const(4)
_PICTURE_FIRST = const(5)
_PICTURE_WIDTH = const(6)


@micropython.viper
def unpack(buf: ptr8, picture: ptr16, ink: ptr8, bpp: int, count: int, mask: int):
    for i in range(count):
        word = picture[i]
        at = i * bpp
        if mask and word:
            for channel in range(bpp):
                buf[at + channel] = ink[channel]
        else:
            buf[at] = (word >> 11) * 33 >> 2
            buf[at + 1] = (word >> 5 & 63) * 65 >> 4
            buf[at + 2] = (word & 31) * 33 >> 2
            if bpp == 4:
                buf[at + 3] = 0


@micropython.viper
def paste(buf: ptr8, picture: ptr8, job: ptr32):
    bpp = job[_BPP]
    for row in range(job[_ROWS]):
        at = (job[_START] + row * job[_BUF_WIDTH]) * bpp
        source = (job[_PICTURE_FIRST] + row * job[_PICTURE_WIDTH]) * 4
        for _ in range(job[_COLUMNS]):
            opacity = picture[source + 3]
            opacity += opacity >> 7
            for channel in range(bpp):
                new = picture[source + channel] if channel < 3 else 0
                buf[at] += (new - buf[at]) * opacity >> 8
                at += 1
            source += 4
