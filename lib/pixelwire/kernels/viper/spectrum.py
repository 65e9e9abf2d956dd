"""`spectrum` in viper."""

import micropython
from micropython import const

_POINTS = const(256)
_ZERO = const(1 << 20)
_ONE = const(1 << 14)
# The job's words after the first.
_LAST = const(1)
_FLIP = const(2)


@micropython.viper
def window(work: ptr32, samples: ptr16, cosines: ptr16, job: ptr32) -> int:
    first = job[0]
    last = job[_LAST]
    flip = job[_FLIP]
    mean = 0
    most = 0
    least = 0xFFFF
    for at in range(_POINTS):
        value = samples[first + at & last] ^ flip
        mean += value
        if value > most:
            most = value
        if value < least:
            least = value
    mean >>= 8
    peak = most - mean if most - mean > mean - least else mean - least
    doublings = 0
    while doublings < 14 and peak << doublings < _ONE * 2:
        doublings += 1
    place = 0  # twice the reversed bits, counted up from the top one
    for at in range(_POINTS):
        value = (samples[first + at & last] ^ flip) - mean << doublings >> 2
        work[place] = (value * (2 * _ONE - cosines[at]) >> 14) + _ZERO
        work[place + 1] = _ZERO
        bit = _POINTS
        while place & bit:
            place ^= bit
            bit >>= 1
        place |= bit
    return doublings


@micropython.viper
def transform(work: ptr32, cosines: ptr16):
    for step in range(8):
        apart = 2 << step
        for twist in range(1 << step):
            angle = twist << 7 - step
            cos = cosines[angle] - _ONE
            sin = cosines[angle + 64] - _ONE
            low = 2 * twist
            while low < 2 * _POINTS:
                high = low + apart
                x = work[high] - _ZERO
                y = work[high + 1] - _ZERO
                real = x * cos - y * sin >> 14
                imaginary = x * sin + y * cos >> 14
                x = work[low] + (_ZERO + 1)
                y = work[low + 1] + (_ZERO + 1)
                work[low] = x + real >> 1
                work[high] = x - real >> 1
                work[low + 1] = y + imaginary >> 1
                work[high + 1] = y - imaginary >> 1
                low = high + apart


@micropython.viper
def weigh(loudness: ptr32, work: ptr32, edges: ptr8, bands: int, doublings: int) -> int:
    most = 0
    for band in range(bands):
        energy = 0
        at = 2 * edges[2 * band]
        stop = 2 * edges[2 * band + 1]
        while at < stop:
            value = work[at] - _ZERO
            energy += value * value
            at += 1
        loud = 0
        if energy:
            bits = 0
            while energy >> bits > 1:
                bits += 1
            eighths = energy >> bits - 3 if bits > 3 else energy << 3 - bits
            loud = 8 * bits + (eighths & 7) + 16 * (14 - doublings)
        loudness[band] = loud
        if loud > most:
            most = loud
    return most


@micropython.viper
def scale(levels: ptr8, loudness: ptr32, count: int, top: int, span: int):
    for band in range(count):
        above = loudness[band] - top + span
        levels[band] = 0 if above <= 0 else 255 if above >= span else above * 255 // span
