"""`layers` in viper."""

import micropython


@micropython.viper
def trace(field: ptr8, curve: ptr8, places: ptr16, push: ptr8, job: ptr32):
    shift = job[1] - (1 << 24)
    gain = job[2] - (1 << 12)
    wraps = job[3]
    for i in range(job[0]):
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
