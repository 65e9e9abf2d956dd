"""`mix` in viper."""

import micropython


@micropython.viper
def blend(buf: ptr8, other: ptr8, size: int, amount: int):
    keep = 256 - amount
    while size:
        size -= 1
        buf[size] = buf[size] * keep + other[size] * amount + 128 >> 8


@micropython.viper
def fade(buf: ptr8, size: int, keep: int):
    while size:
        size -= 1
        buf[size] = buf[size] * keep >> 8
