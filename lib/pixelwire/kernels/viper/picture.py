"""`picture` in viper."""

import micropython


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
