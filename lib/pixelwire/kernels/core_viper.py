"""`core` in viper.

In every viper kernel the first three locals are pointers. Only they get registers, and
MicroPython 1.26 and 1.27 corrupt a `ptr16` or `ptr32` index that is held in one.
"""

import micropython


@micropython.viper
def lookup(frame: ptr8, source: ptr8, tables: ptr8, plan: ptr32):
    source_step = plan[1]
    frame_step = plan[2]
    run = 4
    while run < 4 + 3 * plan[3]:
        i = plan[run]
        at = plan[run + 1]
        table = plan[run + 2] << 8
        end = i + plan[0] * source_step
        while i < end:
            frame[at] = tables[table + source[i]]
            i += source_step
            at += frame_step
        run += 3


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
