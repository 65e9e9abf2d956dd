"""`shift` in viper."""

import micropython
from micropython import const

# The job's words.
_SIZE = const(0)
_START = const(1)
_END = const(2)
_AT = const(3)


@micropython.viper
def shift(buf: ptr8, source: ptr8, job: ptr32):
    end = job[_END]
    at = job[_AT]
    for i in range(job[_SIZE]):
        buf[i] = source[at]
        at += 1
        if at == end:
            at = job[_START]
