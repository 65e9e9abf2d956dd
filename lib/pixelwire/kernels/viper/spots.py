"""`spots` in viper."""

import micropython
from micropython import const

_ZERO = const(1 << 24)
# The job's words.
_COUNT = const(0)
_WIDTH = const(1)
_HEIGHT = const(2)
_BPP = const(3)
_UPWARDS = const(4)
_COARSE = const(5)
# A spot's words after its x, which is first: viper would spend time on adding a 0.
_SPOT_Y = const(1)
_SPOT_RADIUS = const(2)
_SPOT_ENTRY = const(3)
_SPOT_LEVEL = const(4)
_SPOT_WORDS = const(5)


@micropython.viper
def draw(buf: ptr8, palette: ptr8, profile: ptr8, spots: ptr32, job: ptr32):
    width = job[_WIDTH]
    height = job[_HEIGHT]
    bpp = job[_BPP]
    for spot in range(job[_COUNT]):
        first = spot * _SPOT_WORDS
        x = spots[first] - _ZERO if width > 1 else 0
        y = spots[first + _SPOT_Y] - _ZERO
        radius = spots[first + _SPOT_RADIUS]
        entry = spots[first + _SPOT_ENTRY] * bpp
        level = spots[first + _SPOT_LEVEL]
        scale = (1 << 28) // radius
        left = x - radius + 64 >> 6 if x > radius - 64 else 0
        right = x + radius + 63 >> 6 if x + radius < width << 6 else width
        row = y - radius + 64 >> 6 if y > radius - 64 else 0
        stop = y + radius + 63 >> 6 if y + radius < height << 6 else height
        while row < stop:
            down = ((row << 6) - y) * scale >> 20
            start = (height - 1 - row if job[_UPWARDS] else row) * width
            column = left
            while column < right:
                across = ((column << 6) - x) * scale >> 20
                distance = across * across + down * down >> 6
                if not distance >> 10:
                    light = profile[distance >> job[_COARSE]] * level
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
