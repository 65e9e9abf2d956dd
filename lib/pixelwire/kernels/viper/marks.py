"""`marks` in viper."""

import micropython
from micropython import const

# The words of the job of `bars`.
_BANDS = const(0)
_COLUMNS = const(1)
_LENGTH = const(2)
_FOOT = const(3)
_STEP = const(4)
# And of `letters`.
_WIDTH = const(0)
_HEIGHT = const(1)
_COUNT = const(2)
_FIRST = const(3)


@micropython.viper
def hold(held: ptr32, levels: ptr8, first: int, bands: int, fall: int):
    for band in range(bands):
        level = levels[first + band] << 12
        bar = held[2 * band] - 4 * fall
        peak = held[2 * band + 1] - fall
        held[2 * band] = bar if bar > level else level
        held[2 * band + 1] = peak if peak > level else level


@micropython.viper
def bars(field: ptr8, held: ptr32, job: ptr32, up: int):
    length = job[_LENGTH]
    step = job[_STEP]
    for column in range(job[_COLUMNS]):
        band = column * job[_BANDS] // job[_COLUMNS] * 2
        lit = ((held[band] >> 8) * length + 2040) // 4080
        peak = ((held[band + 1] >> 8) * length + 2040) // 4080 - 1
        at = job[_FOOT] + column
        for i in range(length):
            if i < lit:
                field[at] = 1 + (i * step >> 16)
            else:
                field[at] = 255 if i == peak else 0
            at += up


@micropython.viper
def letters(field: ptr8, columns: ptr8, rows: ptr8, job: ptr32):
    count = job[_COUNT]
    at = 0
    for y in range(job[_HEIGHT]):
        mask = rows[y]
        column = job[_FIRST]
        end = at + job[_WIDTH]
        while at < end:
            field[at] = 255 if columns[column] & mask else 0
            at += 1
            column += 1
            if column == count:
                column = 0


@micropython.viper
def stamp(buf: ptr8, field: ptr8, ink: ptr8, bpp: int, count: int):
    for led in range(count):
        if field[led]:
            for channel in range(bpp):
                buf[led * bpp + channel] = ink[channel]
