"""Sleep and wake words. The plan's runs lead from the lamps' state bytes to their headers."""

from ..formats import (
    ASLEEP,
    COUNT,
    FIRST_RUN,
    FRAME_AT,
    FRAME_STEP,
    RUN,
    RUNS,
    SOURCE_AT,
    TOLD_TO_SLEEP,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words

_SLEEP_HEADER = 0xA0
_DARK_HEADER = 0xE0


def doze(frame: "Bytes", lamps: "Bytes", plan: "Words", when_black: int) -> int:
    """Write the sleep word for every lamp that is to sleep, and count them."""
    count, step = plan[COUNT], plan[FRAME_STEP]
    width = step >> 2
    asleep = 0
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        at = plan[run + FRAME_AT]
        for i in range(plan[run + SOURCE_AT], plan[run + SOURCE_AT] + count):
            lit = frame[at + width] | frame[at + 2 * width] | frame[at + 3 * width]
            if lamps[i] & TOLD_TO_SLEEP or (when_black and not (lit and frame[at] & 31)):
                frame[at] = _SLEEP_HEADER
                frame[at + width] = frame[at + 2 * width] = frame[at + 3 * width] = 0
                asleep += 1
            at += step
    return asleep


def rouse(frame: "Bytes", lamps: "Bytes", plan: "Words") -> int:
    """Note who sleeps after this frame. Lamps that it wakes get a black word; count those."""
    count, step = plan[COUNT], plan[FRAME_STEP]
    width = step >> 2
    waking = 0
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        at = plan[run + FRAME_AT]
        for i in range(plan[run + SOURCE_AT], plan[run + SOURCE_AT] + count):
            if frame[at] == _SLEEP_HEADER:
                lamps[i] |= ASLEEP
            elif lamps[i] & ASLEEP:
                lamps[i] ^= ASLEEP
                frame[at] = _DARK_HEADER
                frame[at + width] = frame[at + 2 * width] = frame[at + 3 * width] = 0
                waking += 1
            at += step
    return waking
