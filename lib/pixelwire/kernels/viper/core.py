"""`core` in viper."""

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


@micropython.viper
def lookup(frame: ptr8, source: ptr8, tables: ptr8, plan: ptr32):
    source_step = plan[_SOURCE_STEP]
    frame_step = plan[_FRAME_STEP]
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        i = plan[run + _SOURCE_AT]
        at = plan[run + _FRAME_AT]
        table = plan[run + _CHANNEL] << 8
        end = i + plan[_COUNT] * source_step
        while i < end:
            frame[at] = tables[table + source[i]]
            i += source_step
            at += frame_step
        run += _RUN


@micropython.viper
def ramp(table: ptr8, gain: int):
    for value in range(256):
        table[value] = value * gain + 8192 >> 14


@micropython.viper
def repeat(buf: ptr8, period: int, size: int):
    i = period
    while i < size:
        buf[i] = buf[i - period]
        i += 1
