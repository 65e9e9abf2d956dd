"""Pure encoders: pixels in, the bytes of a frame out. Nothing here touches hardware."""

from array import array

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes, Words
    from ..part import Part


class Encoder:
    """What both encodings share: the lanes, the light, and the stages that options add."""

    start: int  # wire bytes before the first LED's colour
    step: int  # wire bytes per LED
    size: int  # bytes in a frame, all lanes together

    def __init__(self, part: "Part", count: int, lanes: int) -> None:
        self.part = part
        self.count = count
        self.lanes = lanes
        self.options: "dict[str, Any]" = {}  # those that were ever changed
        # Frame bytes per wire byte.
        self.width = 1 if lanes == 1 else 8 if lanes <= 8 else 16
        self.level = 16384  # the brightness; gains are fractions of 16384
        self._gain = -1  # what the table holds
        self._table = bytearray(256)
        self._core = kernels.load("core")
        # Each stage is None until an option needs it, so it costs nothing.
        self.budget: "Any" = None
        self.light: "Any" = None
        self.sleeper: "Any" = None
        self.transposer: "Any" = None
        self.reorder(part.order)

    def reorder(self, order: str) -> None:
        sources = ["RGBW".index(name) for name in order]
        self.plan = self.route(len(order), self.start, sources, bool(self.light))

    def route(self, source_step: int, start: int, sources: "list[int]", tables: bool) -> "Words":
        """A plan that takes these bytes of every LED to the wire bytes from `start` on.

        With `tables`, each has a table of its own.
        """
        width = self.width
        plan = array("i", (self.count, source_step, self.step * width, self.lanes * len(sources)))
        for lane in range(self.lanes):
            # Transposing sends row 7 to bit 0. Lanes 8 and up use the odd bytes.
            row = (7 - lane & 7) * (width >> 3) + (lane >> 3)
            for channel, source in enumerate(sources):
                plan.append(lane * self.count * source_step + source)
                plan.append((start + channel) * width + row)
                plan.append(channel if tables else 0)
        return plan

    def new_frame(self) -> bytearray:
        return bytearray(self.size)

    def encode(self, frame: bytearray, pixels: "Bytes") -> int:
        """Fill `frame`, and return how many lamps it wakes. Those get their colour in the next."""
        if self.budget:
            self.budget.fit(frame, pixels)
        else:
            self.paint(frame, pixels, self.level, False)
        waking = self.sleeper.rouse(frame) if self.sleeper else 0
        if self.light and not waking:
            self.light.advance()
        if self.transposer:
            self.transposer.transpose(frame)
        return waking

    def paint(self, frame: bytearray, pixels: "Bytes", gain: int, spread: bool) -> None:
        """Write the LEDs' bytes at `gain`. `spread` asks for rounding that varies along the strip."""
        if self.light:
            self.light.paint(frame, pixels, gain, spread)
            return
        if gain != self._gain:
            self._core.ramp(self._table, gain)
            self._gain = gain
        self._core.lookup(frame, pixels, self._table, self.plan)
