"""Sleep and wake words. The plan's runs lead from the lamps' state bytes to their headers.

A state byte is 31 less the dimming, plus 0x20 if told to sleep and 0x40 if asleep on the wire.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Words


def doze(frame: "Bytes", lamps: "Bytes", plan: "Words", when_black: int) -> int:
    """Write the sleep word for every lamp that is to sleep, and count them."""
    count, step = plan[0], plan[2]
    width = step >> 2
    asleep = 0
    for run in range(4, 4 + 3 * plan[3], 3):
        at = plan[run + 1]
        for i in range(plan[run], plan[run] + count):
            lit = frame[at + width] | frame[at + 2 * width] | frame[at + 3 * width]
            if lamps[i] & 0x20 or (when_black and not (lit and frame[at] & 31)):
                frame[at] = 0xA0
                frame[at + width] = frame[at + 2 * width] = frame[at + 3 * width] = 0
                asleep += 1
            at += step
    return asleep


def rouse(frame: "Bytes", lamps: "Bytes", plan: "Words") -> int:
    """Note who sleeps after this frame. Lamps that it wakes get a black word; count those."""
    count, step = plan[0], plan[2]
    width = step >> 2
    waking = 0
    for run in range(4, 4 + 3 * plan[3], 3):
        at = plan[run + 1]
        for i in range(plan[run], plan[run] + count):
            if frame[at] == 0xA0:
                lamps[i] |= 0x40
            elif lamps[i] & 0x40:
                lamps[i] &= 0x3F
                frame[at] = 0xE0
                frame[at + width] = frame[at + 2 * width] = frame[at + 3 * width] = 0
                waking += 1
            at += step
    return waking
