"""Single-wire bits as SPI bit patterns."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words


def expand(out: "Bytes", frame: "Bytes", job: "Words") -> None:
    """Write the frame's patterns from `out[1]` on, then zeros up to `out[end]`.

    `job` is an `array("i")` of the frame's size, end, and how many bits (1, 2 or 4) are looked up
    at once. For each value of those, a pattern and its length of at most 22 bits follow.
    """
    group = job[2]
    mask = (1 << group) - 1
    at, held, count = 1, 0, 0
    for i in range(job[0]):
        value = frame[i]
        left = 8
        while left:
            left -= group
            entry = 3 + 2 * (value >> left & mask)
            length = job[entry + 1]
            held = (held & 127) << length | job[entry]
            count += length
            while count >= 8:
                count -= 8
                out[at] = held >> count & 255
                at += 1
    held = (held & 127) << 8 - count & 255
    while at < job[1]:
        out[at] = held
        held = 0
        at += 1
