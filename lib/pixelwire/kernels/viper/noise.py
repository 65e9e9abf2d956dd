"""`noise` in viper."""

import micropython


@micropython.viper
def noise(field: ptr8, shuffle: ptr8, job: ptr32):
    x_step = job[2]
    amount = job[4]
    keep = 256 - amount
    y = job[6]
    z = job[7]
    near = shuffle[z >> 16 & 255]
    far = shuffle[(z >> 16) + 1 & 255]
    part = z >> 8 & 255
    deep = part * part * (768 - 2 * part) >> 16
    i = 0
    for _ in range(job[1]):
        a = shuffle[near + (y >> 16) & 255]
        b = shuffle[near + (y >> 16) + 1 & 255]
        c = shuffle[far + (y >> 16) & 255]
        d = shuffle[far + (y >> 16) + 1 & 255]
        part = y >> 8 & 255
        down = part * part * (768 - 2 * part) >> 16
        x = job[5]
        cell = (x >> 16) - 2 & 255
        left = right = 0
        end = i + job[0]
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
        y += job[3]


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
