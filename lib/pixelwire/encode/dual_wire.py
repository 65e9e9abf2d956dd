"""Dual wire: 32 zeros, a word per LED (111, five dimming bits, three colours), then a tail."""

from ..kernels import core, own
from ..support import const
from .plain import Shape

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..parts import Part

WORD = const(4)
# The header for each state of a lamp, whatever its sleep bits.
_HEADERS = bytes(range(0xFF, 0xDF, -1)) * 4


class Lamps:
    """What dual wire adds to the colours: the frame's shape, and a header for each lamp."""

    def __init__(self, part: "Part", count: int, lanes: int, end_frame: "str | None") -> None:
        self._tail = tail(part, count, end_frame)
        self.shape = Shape(count, lanes, WORD, WORD, len(self._tail))
        self.states = bytearray(count * lanes)  # see `kernels.formats`
        self.plan = self.shape.headers()
        self._lookup = own(core.lookup)

    def new_frame(self) -> bytearray:
        frame, width = bytearray(self.shape.size), self.shape.width
        size = len(self._tail) * width
        for i in range(size):
            frame[i - size] = self._tail[i // width]
        return frame

    def paint(self, frame: bytearray) -> None:
        self._lookup(frame, self.states, _HEADERS, self.plan)


def tail(part: "Part", count: int, end_frame: "str | None" = None) -> bytes:
    """What follows the last LED's word."""
    # The clock is inverted at every LED, so data falls half a clock behind per LED.
    size = (count + 15) // 16
    size = size + WORD if part.late_latch else max(size, WORD)
    if (end_frame or part.end_frame) in ("zeros", 0):
        return bytes(size)
    return b"\xff" * size + bytes(WORD + size if part.late_latch else 0)  # zeros latch such a part
