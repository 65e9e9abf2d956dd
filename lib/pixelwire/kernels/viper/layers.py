"""`layers` in viper."""

import micropython
from micropython import const

# The job's words.
_COUNT = const(0)
_SHIFT = const(1)
_GAIN = const(2)
_WRAPS = const(3)
# What is added to the shift and the gain.
_NO_SHIFT = const(1 << 24)
_NO_GAIN = const(1 << 12)


@micropython.viper
def trace(field: ptr8, curve: ptr8, places: ptr16, push: ptr8, job: ptr32):
    shift = job[_SHIFT] - _NO_SHIFT
    gain = job[_GAIN] - _NO_GAIN
    wraps = job[_WRAPS]
    for i in range(job[_COUNT]):
        step = (places[i] << 4) + shift + push[i] * gain >> 8
        if step >> 8 and not wraps:
            step = 255 if step > 0 else 0
        field[i] = curve[step & 255]


@micropython.viper
def dim(buf: ptr8, levels: ptr8, bpp: int, count: int, least: int):
    at = 0
    for i in range(count):
        keep = least + ((levels[i] + 1) * (256 - least) >> 8)
        end = at + bpp
        while at < end:
            buf[at] = buf[at] * keep >> 8
            at += 1
