"""Dual wire: 32 zeros, a word per LED (111, five dimming bits, three colours), then a tail."""

from . import Encoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parts import Part


class DualWire(Encoder):
    start = 5
    step = 4

    def __init__(self, part: "Part", count: int, lanes: int, ones: bool) -> None:
        super().__init__(part, count, lanes)
        # The clock is inverted at every LED, so data falls half a clock behind per LED.
        tail = (count + 15) // 16
        tail = tail + 4 if part.late_latch else max(tail, 4)
        self.size = (4 + 4 * count + tail) * self.width
        self._ones = tail * self.width if ones else 0
        if ones and part.late_latch:
            self.size += 4 * self.width + self._ones  # the zeros that latch must still follow
        self.lamps = bytearray(count * lanes)  # 31 less the dimming; the top bits are for sleep
        from .plan import plan

        self.header_plan = plan(self, 4, "R")
        # The step that turns each lamp's state into its header.
        self.headers = (
            self.core.lookup,
            self.lamps,
            bytes(range(255, 223, -1)) * 4,
            self.header_plan,
        )
        self.steps = self.headers + (self.steps,)

    def new_frame(self) -> bytearray:
        frame = bytearray(self.size)
        end = (4 + 4 * self.count) * self.width
        frame[end : end + self._ones] = b"\xff" * self._ones
        return frame
