"""`light` in viper."""

import micropython
from micropython import const

_COUNT = const(0)
_SOURCE_STEP = const(1)
_FRAME_STEP = const(2)
_RUNS = const(3)
_FIRST_RUN = const(4)
_SOURCE_AT = const(0)
_FRAME_AT = const(1)
_CHANNEL = const(2)
_RUN = const(3)
_OFFSET = const(4)
_OFFSET_STEP = const(5)
_CURVE = const(8)


@micropython.viper
def tabulate(tables: ptr8, light: ptr16, channels: int):
    i = 0
    while i < channels << 8:
        tables[i] = light[_CURVE + (i & 255)] * light[i >> 8] + 0x200000 >> 22
        i += 1


@micropython.viper
def dither(frame: ptr8, source: ptr8, light: ptr16, plan: ptr32):
    source_step = plan[_SOURCE_STEP]
    frame_step = plan[_FRAME_STEP]
    offset = light[_OFFSET]
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        i = plan[run + _SOURCE_AT]
        at = plan[run + _FRAME_AT]
        gain = light[plan[run + _CHANNEL]]
        end = i + plan[_COUNT] * source_step
        while i < end:
            frame[at] = light[_CURVE + source[i]] * gain + (offset << 14) >> 22
            offset = offset + light[_OFFSET_STEP] & 255
            i += source_step
            at += frame_step
        run += _RUN


@micropython.viper
def deepen(frame: ptr8, light: ptr16, reciprocals: ptr16, plan: ptr32):
    width = plan[_FRAME_STEP] >> 2
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        at = plan[run + _FRAME_AT]
        left = plan[_COUNT]
        while left:
            left -= 1
            dimming = frame[at] & 31
            first = (light[_CURVE + frame[at + width]] * light[0] >> 14) * dimming
            second = (light[_CURVE + frame[at + 2 * width]] * light[1] >> 14) * dimming
            third = (light[_CURVE + frame[at + 3 * width]] * light[2] >> 14) * dimming
            field = first
            if second > field:
                field = second
            if third > field:
                field = third
            field = field * 514 >> 25
            scale = reciprocals[field]
            offset = (light[_OFFSET] + left * light[_OFFSET_STEP] & 255) << 14
            frame[at] = 0xE1 + field
            frame[at + width] = (first >> 2) * scale + offset >> 22
            frame[at + 2 * width] = (second >> 2) * scale + offset >> 22
            frame[at + 3 * width] = (third >> 2) * scale + offset >> 22
            at += plan[_FRAME_STEP]
        run += _RUN
