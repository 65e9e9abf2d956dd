"""`light` in viper."""

import micropython


@micropython.viper
def tabulate(tables: ptr8, light: ptr16, channels: int):
    i = 0
    while i < channels << 8:
        tables[i] = light[8 + (i & 255)] * light[i >> 8] + 0x200000 >> 22
        i += 1


@micropython.viper
def dither(frame: ptr8, source: ptr8, light: ptr16, plan: ptr32):
    source_step = plan[1]
    frame_step = plan[2]
    offset = light[4]
    run = 4
    while run < 4 + 3 * plan[3]:
        i = plan[run]
        at = plan[run + 1]
        gain = light[plan[run + 2]]
        end = i + plan[0] * source_step
        while i < end:
            frame[at] = light[8 + source[i]] * gain + (offset << 14) >> 22
            offset = offset + light[5] & 255
            i += source_step
            at += frame_step
        run += 3


@micropython.viper
def deepen(frame: ptr8, light: ptr16, reciprocals: ptr16, plan: ptr32):
    width = plan[2] >> 2
    run = 4
    while run < 4 + 3 * plan[3]:
        at = plan[run + 1]
        left = plan[0]
        while left:
            left -= 1
            dimming = frame[at] & 31
            first = (light[8 + frame[at + width]] * light[0] >> 14) * dimming
            second = (light[8 + frame[at + 2 * width]] * light[1] >> 14) * dimming
            third = (light[8 + frame[at + 3 * width]] * light[2] >> 14) * dimming
            field = first
            if second > field:
                field = second
            if third > field:
                field = third
            field = field * 514 >> 25
            scale = reciprocals[field]
            offset = (light[4] + left * light[5] & 255) << 14
            frame[at] = 0xE1 + field
            frame[at + width] = (first >> 2) * scale + offset >> 22
            frame[at + 2 * width] = (second >> 2) * scale + offset >> 22
            frame[at + 3 * width] = (third >> 2) * scale + offset >> 22
            at += plan[2]
        run += 3
