"""`sleep` in viper."""

import micropython


@micropython.viper
def doze(frame: ptr8, lamps: ptr8, plan: ptr32, when_black: int) -> int:
    width = plan[2] >> 2
    asleep = 0
    run = 4
    while run < 4 + 3 * plan[3]:
        i = plan[run]
        at = plan[run + 1]
        end = i + plan[0]
        while i < end:
            lit = frame[at + width] | frame[at + 2 * width] | frame[at + 3 * width]
            if lamps[i] & 0x20 or (when_black and not (lit and frame[at] & 31)):
                frame[at] = 0xA0
                frame[at + width] = 0
                frame[at + 2 * width] = 0
                frame[at + 3 * width] = 0
                asleep += 1
            i += 1
            at += width << 2
        run += 3
    return asleep


@micropython.viper
def rouse(frame: ptr8, lamps: ptr8, plan: ptr32) -> int:
    width = plan[2] >> 2
    waking = 0
    run = 4
    while run < 4 + 3 * plan[3]:
        i = plan[run]
        at = plan[run + 1]
        end = i + plan[0]
        while i < end:
            if frame[at] == 0xA0:
                lamps[i] = lamps[i] | 0x40
            elif lamps[i] & 0x40:
                lamps[i] = lamps[i] & 0x3F
                frame[at] = 0xE0
                frame[at + width] = 0
                frame[at + 2 * width] = 0
                frame[at + 3 * width] = 0
                waking += 1
            i += 1
            at += width << 2
        run += 3
    return waking
