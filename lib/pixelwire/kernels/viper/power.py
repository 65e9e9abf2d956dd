"""`power` in viper."""

import micropython
from micropython import const

_COUNT = const(0)
_FRAME_STEP = const(2)
_RUNS = const(3)
_FIRST_RUN = const(4)
_FRAME_AT = const(1)
_RUN = const(3)


@micropython.viper
def total(frame: ptr8, plan: ptr32) -> int:
    result = 0
    step = plan[_FRAME_STEP]
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        at = plan[run + _FRAME_AT]
        end = at + plan[_COUNT] * step
        while at < end:
            result += frame[at]
            at += step
        run += _RUN
    return result


@micropython.viper
def brightest(frame: ptr8, plan: ptr32) -> int:
    result = 0
    run = _FIRST_RUN
    width = plan[run + _RUN + _FRAME_AT] - plan[run + _FRAME_AT]
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        at = plan[run + _FRAME_AT]
        end = at + plan[_COUNT] * plan[_FRAME_STEP]
        while at < end:
            highest = frame[at]
            if frame[at + width] > highest:
                highest = frame[at + width]
            if frame[at + 2 * width] > highest:
                highest = frame[at + 2 * width]
            result += highest
            at += 3 * width
        run += 3 * _RUN
    return result


@micropython.viper
def weigh(frame: ptr8, plan: ptr32) -> int:
    result = 0
    width = plan[_FRAME_STEP] >> 2
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        at = plan[run + _FRAME_AT]
        end = at + plan[_COUNT] * plan[_FRAME_STEP]
        while at < end:
            colour = frame[at + width] + frame[at + 2 * width] + frame[at + 3 * width]
            result += (frame[at] & 31) * colour
            at += width << 2
        run += _RUN
    return result
