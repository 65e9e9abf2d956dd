"""Pure encoders: pixels in, the bytes of a frame out. Nothing here touches hardware.

A Python call costs as much as a hundred LEDs do, so no frame decides anything. It runs through a
chain of *steps* laid out beforehand, each a tuple (function, three arguments, the next step).
"""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..parts import Part


class Encoder:
    """What both encodings share: the pixels, the place of every byte, and brightness."""

    start: int  # wire bytes before the first LED's colour
    step: int  # wire bytes per LED
    size: int  # bytes in a frame, all lanes together

    def __init__(self, part: "Part", count: int, lanes: int) -> None:
        from .plan import plan

        self.part = part
        self.count = count
        self.lanes = lanes
        self.pixels = memoryview(bytearray(count * lanes * len(part.order)))
        self.options: "dict[str, Any]" = {}  # those that were ever changed
        self.width = 1 if lanes == 1 else 8 if lanes <= 8 else 16  # frame bytes per wire byte
        self.level = 0  # the brightness, as a fraction of 16384
        self.waking = 0  # lamps that the last frame wakes; they get their colour in the next
        self.table = bytearray(256)
        self.core = kernels.load("core")
        # Each is None until an option needs it, so it costs nothing.
        self.light: "Any" = None
        self.budget: "Any" = None
        self.sleeper: "Any" = None
        self.plan = plan(self, self.start, part.order)
        self.steps: "Any" = (self.core.lookup, self.pixels, self.table, self.plan, None)

    def new_frame(self) -> bytearray:
        return bytearray(self.size)

    def dim(self, level: int) -> None:
        self.level = level
        if self.light:
            (self.budget or self.light).dim(level)
        else:
            self.core.ramp(self.table, level)


def run(frame: bytearray, step: "Any") -> None:
    while step:
        step[0](frame, step[1], step[2], step[3])
        step = step[4]
