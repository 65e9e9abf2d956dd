"""How much light an encoded frame asks for."""

from ..formats import COUNT, FIRST_RUN, FRAME_AT, FRAME_STEP, RUN, RUNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words


def total(frame: "Bytes", plan: "Words") -> int:
    """The sum of the bytes that the plan's runs wrote."""
    count, step = plan[COUNT], plan[FRAME_STEP]
    result = 0
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        for at in range(plan[run + FRAME_AT], plan[run + FRAME_AT] + count * step, step):
            result += frame[at]
    return result


def brightest(frame: "Bytes", plan: "Words") -> int:
    """The sum of each LED's highest byte. Each lane has three runs."""
    count, step = plan[COUNT], plan[FRAME_STEP]
    width = step // 3
    result = 0
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], 3 * RUN):
        for at in range(plan[run + FRAME_AT], plan[run + FRAME_AT] + count * step, step):
            result += max(frame[at], frame[at + width], frame[at + 2 * width])
    return result


def weigh(frame: "Bytes", plan: "Words") -> int:
    """The sum of current field times colour over dual-wire words. The runs point at headers."""
    count, step = plan[COUNT], plan[FRAME_STEP]
    width = step >> 2
    result = 0
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        for at in range(plan[run + FRAME_AT], plan[run + FRAME_AT] + count * step, step):
            colour = frame[at + width] + frame[at + 2 * width] + frame[at + 3 * width]
            result += (frame[at] & 31) * colour
    return result
