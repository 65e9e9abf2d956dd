"""From one byte per lane to one byte per bit time."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes


def transpose(frame: "Bytes", start: int, blocks: int, stride: int) -> None:
    """Transpose squares of 8 by 8 bits in place. A square's rows are `stride` bytes apart."""
    for block in range(start, start + blocks * 8 * stride, 8 * stride):
        places = range(block, block + 8 * stride, stride)
        rows = [frame[at] for at in places]
        for column, at in enumerate(places):
            byte = 0
            for row in rows:
                byte = byte << 1 | row >> 7 - column & 1
            frame[at] = byte
