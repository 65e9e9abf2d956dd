"""`sweep` in viper."""

import micropython


@micropython.viper
def sweep(buf: ptr8, palette: ptr8, bpp: int, first: int, stop: int, position: int, step: int):
    at = first * bpp
    end = stop * bpp
    while at < end:
        entry = (position >> 16 & 255) * bpp
        buf[at] = palette[entry]
        buf[at + 1] = palette[entry + 1]
        buf[at + 2] = palette[entry + 2]
        if bpp == 4:
            buf[at + 3] = palette[entry + 3]
        position += step
        at += bpp


@micropython.viper
def colourise(buf: ptr8, palette: ptr8, field: ptr8, bpp: int, count: int, gain: int, offset: int):
    at = 0
    for i in range(count):
        entry = (field[i] * gain + offset & 255) * bpp
        buf[at] = palette[entry]
        buf[at + 1] = palette[entry + 1]
        buf[at + 2] = palette[entry + 2]
        if bpp == 4:
            buf[at + 3] = palette[entry + 3]
        at += bpp


@micropython.viper
def gradient(buf: ptr8, bpp: int, first: int, last: int):
    span = last - first
    for channel in range(bpp):
        at = first * bpp + channel
        end = at + span * bpp
        total = buf[at] * span + (span >> 1)
        rise = buf[end] - buf[at]
        at += bpp
        while at < end:
            total += rise
            buf[at] = total // span
            at += bpp
