"""How much light an encoded frame asks for."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Words


def total(frame: "Bytes", plan: "Words") -> int:
    """The sum of the bytes that the plan's runs wrote."""
    count, step = plan[0], plan[2]
    result = 0
    for run in range(4, 4 + 3 * plan[3], 3):
        for at in range(plan[run + 1], plan[run + 1] + count * step, step):
            result += frame[at]
    return result


def weigh(frame: "Bytes", plan: "Words") -> int:
    """The sum of current field times colour over dual-wire words. The runs point at headers."""
    count, step = plan[0], plan[2]
    width = step >> 2
    result = 0
    for run in range(4, 4 + 3 * plan[3], 3):
        for at in range(plan[run + 1], plan[run + 1] + count * step, step):
            colour = frame[at + width] + frame[at + 2 * width] + frame[at + 3 * width]
            result += (frame[at] & 31) * colour
    return result
