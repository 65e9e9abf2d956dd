"""`power` in viper."""

import micropython


@micropython.viper
def total(frame: ptr8, plan: ptr32) -> int:
    result = 0
    step = plan[2]
    run = 4
    while run < 4 + 3 * plan[3]:
        at = plan[run + 1]
        end = at + plan[0] * step
        while at < end:
            result += frame[at]
            at += step
        run += 3
    return result


@micropython.viper
def weigh(frame: ptr8, plan: ptr32) -> int:
    result = 0
    width = plan[2] >> 2
    run = 4
    while run < 4 + 3 * plan[3]:
        at = plan[run + 1]
        end = at + plan[0] * plan[2]
        while at < end:
            colour = frame[at + width] + frame[at + 2 * width] + frame[at + 3 * width]
            result += (frame[at] & 31) * colour
            at += width << 2
        run += 3
    return result
