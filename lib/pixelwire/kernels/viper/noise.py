"""`noise` in viper."""

import micropython
from micropython import const

# The job's words.
_WIDTH = const(0)
_HEIGHT = const(1)
_X_STEP = const(2)
_Y_STEP = const(3)
_AMOUNT = const(4)
_X = const(5)
_Y = const(6)
_Z = const(7)


@micropython.viper
def noise(field: ptr8, shuffle: ptr8, job: ptr32):
    x_step = job[_X_STEP]
    amount = job[_AMOUNT]
    keep = 256 - amount
    y = job[_Y]
    z = job[_Z]
    near = shuffle[z >> 16 & 255]
    far = shuffle[(z >> 16) + 1 & 255]
    part = z >> 8 & 255
    deep = part * part * (768 - 2 * part) >> 16
    i = 0
    for _ in range(job[_HEIGHT]):
        a = shuffle[near + (y >> 16) & 255]
        b = shuffle[near + (y >> 16) + 1 & 255]
        c = shuffle[far + (y >> 16) & 255]
        d = shuffle[far + (y >> 16) + 1 & 255]
        part = y >> 8 & 255
        down = part * part * (768 - 2 * part) >> 16
        x = job[_X]
        cell = (x >> 16) - 2 & 255
        left = right = 0
        end = i + job[_WIDTH]
        while i < end:
            while cell != x >> 16 & 255:
                cell = cell + 1 & 255
                left = right
                front = shuffle[a + cell & 255] * (256 - down) + shuffle[b + cell & 255] * down
                back = shuffle[c + cell & 255] * (256 - down) + shuffle[d + cell & 255] * down
                right = front * (256 - deep) + back * deep >> 8
            part = x >> 8 & 255
            value = (left << 8) + (right - left) * (part * part * (768 - 2 * part) >> 16) >> 16
            field[i] = field[i] * keep + value * amount + 128 >> 8
            x += x_step
            i += 1
        y += job[_Y_STEP]


@micropython.viper
def twinkle(buf: ptr8, palette: ptr8, shuffle: ptr8, bpp: int, count: int, time: int, density: int):
    at = 0
    for i in range(count):
        own = shuffle[shuffle[i >> 8 & 255] + i & 255]
        other = shuffle[own + (i >> 4) & 255]
        turns = 32 + (other & 28)
        clock = (time + (own << 8) + other & 65535) * turns >> 8
        luck = shuffle[shuffle[(clock >> 8) + other & 255] ^ own]
        level = entry = 0
        if luck < density:
            age = clock & 255
            level = age << 2 if age < 64 else (255 - age) * 343 >> 8
            entry = shuffle[luck + i & 255] * bpp
        for channel in range(bpp):
            behind = palette[256 * bpp + channel]
            buf[at] = behind + ((palette[entry + channel] - behind) * level >> 8)
            at += 1
