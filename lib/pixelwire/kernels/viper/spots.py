"""`spots` in viper."""

import micropython
from micropython import const

_ZERO = const(1 << 24)


@micropython.viper
def draw(buf: ptr8, palette: ptr8, profile: ptr8, spots: ptr32, job: ptr32):
    width = job[1]
    height = job[2]
    bpp = job[3]
    for spot in range(job[0]):
        first = spot * 5
        x = spots[first] - _ZERO if width > 1 else 0
        y = spots[first + 1] - _ZERO
        radius = spots[first + 2]
        entry = spots[first + 3] * bpp
        level = spots[first + 4]
        scale = (1 << 28) // radius
        left = x - radius + 64 >> 6 if x > radius - 64 else 0
        right = x + radius + 63 >> 6 if x + radius < width << 6 else width
        row = y - radius + 64 >> 6 if y > radius - 64 else 0
        stop = y + radius + 63 >> 6 if y + radius < height << 6 else height
        while row < stop:
            down = ((row << 6) - y) * scale >> 20
            start = (height - 1 - row if job[4] else row) * width
            column = left
            while column < right:
                across = ((column << 6) - x) * scale >> 20
                distance = across * across + down * down >> 6
                if not distance >> 10:
                    light = profile[distance] * level
                    at = (start + column) * bpp
                    channel = bpp
                    while channel:
                        channel -= 1
                        total = buf[at + channel] + (palette[entry + channel] * light >> 16)
                        if total >> 8:
                            total = 255
                        buf[at + channel] = total
                column += 1
            row += 1
