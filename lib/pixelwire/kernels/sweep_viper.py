"""`sweep` in viper."""

import micropython


@micropython.viper
def sweep(buf: ptr8, palette: ptr8, job: ptr32):
    bpp = job[1]
    phase = job[2]
    step = job[3]
    at = 0
    end = job[0] * bpp
    while at < end:
        entry = (phase >> 16 & 255) * bpp
        buf[at] = palette[entry]
        buf[at + 1] = palette[entry + 1]
        buf[at + 2] = palette[entry + 2]
        if bpp == 4:
            buf[at + 3] = palette[entry + 3]
        phase += step
        at += bpp
