"""Pure encoders: pixels in, the bytes of a frame out. Nothing here touches hardware."""

from array import array

from .. import kernels
from ..light import Light

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes, Words
    from ..part import Part


class Encoder:
    """What both encodings share: the lanes, the light, and the stages that options add."""

    start = 0  # wire bytes before the first LED's colour
    step = 0  # wire bytes per LED
    size = 0  # bytes in a frame, all lanes together

    # Each is None until an option needs it, so it costs nothing.
    budget: "Any" = None
    fine: "Any" = None
    sleeper: "Any" = None

    def __init__(self, part: "Part", count: int, lanes: int) -> None:
        self.part = part
        self.count = count
        self.lanes = lanes
        self.options: "dict[str, Any]" = {}  # those that were ever changed
        # Frame bytes per wire byte.
        self.width = 1 if lanes == 1 else 8 if lanes <= 8 else 16
        self.light = Light(len(part.order))
        self._core = kernels.load("core")
        self._lanes = lanes > 1 and kernels.load("lanes")
        self.reorder(part.order)

    def reorder(self, order: str) -> None:
        self.plan = self.route(len(order), self.start, ["RGBW".index(name) for name in order])

    def route(self, source_step: int, start: int, sources: "list[int]") -> "Words":
        """A plan that takes these bytes of every LED to the wire bytes from `start` on."""
        width = self.width
        plan = array("i", (self.count, source_step, self.step * width, self.lanes * len(sources)))
        for lane in range(self.lanes):
            # Transposing sends row 7 to bit 0. Lanes 8 and up use the odd bytes.
            row = (7 - lane & 7) * (width >> 3) + (lane >> 3)
            for channel, source in enumerate(sources):
                plan.append(lane * self.count * source_step + source)
                plan.append((start + channel) * width + row)
                plan.append(channel)
        return plan

    def new_frame(self) -> bytearray:
        return bytearray(self.size)

    def encode(self, frame: bytearray, pixels: "Bytes") -> int:
        """Fill `frame`, and return how many lamps it wakes. Those get their colour in the next."""
        if self.budget:
            self.budget.fit(frame, pixels)
        else:
            self.paint(frame, pixels, self.light.level, False)
        waking = self.sleeper.rouse(frame) if self.sleeper else 0
        if self.fine and not waking:
            self.fine.advance()
        if self._lanes:
            self.transpose(frame)
        return waking

    def paint(self, frame: bytearray, pixels: "Bytes", gain: int, spread: bool) -> None:
        """Write the LEDs' bytes at `gain`. `spread` asks for rounding that varies along the strip."""
        light = self.light
        light.apply(gain)
        if not (self.fine and self.fine.paint(frame, pixels, spread)):
            self._core.lookup(frame, pixels, light.tables, self.plan)

    def transpose(self, frame: bytearray) -> None:
        """From a byte per lane to a byte per bit time, or back."""
        stride = self.width >> 3
        for start in range(stride):
            self._lanes.transpose(frame, start, self.size // self.width, stride)
