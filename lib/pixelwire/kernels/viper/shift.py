"""`shift` in viper."""

import micropython


@micropython.viper
def shift(buf: ptr8, source: ptr8, job: ptr32):
    end = job[2]
    at = job[3]
    for i in range(job[0]):
        buf[i] = source[at]
        at += 1
        if at == end:
            at = job[1]
