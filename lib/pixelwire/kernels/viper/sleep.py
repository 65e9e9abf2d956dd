"""`sleep` in viper."""

import micropython
from micropython import const

_COUNT = const(0)
_FRAME_STEP = const(2)
_RUNS = const(3)
_FIRST_RUN = const(4)
_SOURCE_AT = const(0)
_FRAME_AT = const(1)
_RUN = const(3)
_TOLD_TO_SLEEP = const(0x20)
_ASLEEP = const(0x40)
_SLEEP_HEADER = const(0xA0)
_DARK_HEADER = const(0xE0)


@micropython.viper
def doze(frame: ptr8, lamps: ptr8, plan: ptr32, when_black: int) -> int:
    width = plan[_FRAME_STEP] >> 2
    asleep = 0
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        i = plan[run + _SOURCE_AT]
        at = plan[run + _FRAME_AT]
        end = i + plan[_COUNT]
        while i < end:
            lit = frame[at + width] | frame[at + 2 * width] | frame[at + 3 * width]
            if lamps[i] & _TOLD_TO_SLEEP or (when_black and not (lit and frame[at] & 31)):
                frame[at] = _SLEEP_HEADER
                frame[at + width] = 0
                frame[at + 2 * width] = 0
                frame[at + 3 * width] = 0
                asleep += 1
            i += 1
            at += width << 2
        run += _RUN
    return asleep


@micropython.viper
def rouse(frame: ptr8, lamps: ptr8, plan: ptr32) -> int:
    width = plan[_FRAME_STEP] >> 2
    waking = 0
    run = _FIRST_RUN
    while run < _FIRST_RUN + _RUN * plan[_RUNS]:
        i = plan[run + _SOURCE_AT]
        at = plan[run + _FRAME_AT]
        end = i + plan[_COUNT]
        while i < end:
            if frame[at] == _SLEEP_HEADER:
                lamps[i] = lamps[i] | _ASLEEP
            elif lamps[i] & _ASLEEP:
                lamps[i] = lamps[i] ^ _ASLEEP
                frame[at] = _DARK_HEADER
                frame[at + width] = 0
                frame[at + 2 * width] = 0
                frame[at + 3 * width] = 0
                waking += 1
            i += 1
            at += width << 2
        run += _RUN
    return waking
