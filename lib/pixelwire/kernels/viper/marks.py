"""`marks` in viper."""

import micropython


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
    length = job[2]
    step = job[4]
    for column in range(job[1]):
        band = column * job[0] // job[1] * 2
        lit = ((held[band] >> 8) * length + 2040) // 4080
        peak = ((held[band + 1] >> 8) * length + 2040) // 4080 - 1
        at = job[3] + column
        for i in range(length):
            if i < lit:
                field[at] = 1 + (i * step >> 16)
            else:
                field[at] = 255 if i == peak else 0
            at += up


@micropython.viper
def letters(field: ptr8, columns: ptr8, rows: ptr8, job: ptr32):
    count = job[2]
    at = 0
    for y in range(job[1]):
        mask = rows[y]
        column = job[3]
        end = at + job[0]
        while at < end:
            field[at] = 255 if columns[column] & mask else 0
            at += 1
            column += 1
            if column == count:
                column = 0
