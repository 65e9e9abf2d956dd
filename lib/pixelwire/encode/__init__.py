"""Pure encoders: pixels in, the bytes of a frame out. Nothing here touches hardware."""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes
    from ..part import Part


class Encoder:
    """What both encodings share: the place of every byte, and brightness."""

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
        # Each is None until an option needs it, so it costs nothing.
        self.light: "Any" = None
        self.sleeper: "Any" = None
        self.stages: "Any" = None
        from .plan import plan

        self.plan = plan(self, self.start, part.order)

    def new_frame(self) -> bytearray:
        return bytearray(self.size)

    def paint(self, frame: bytearray, pixels: "Bytes", gain: int, spread: bool) -> None:
        """Write the LEDs' bytes at `gain`. `spread` asks for rounding that varies along the strip."""
        if self.light:
            self.light.paint(frame, pixels, gain, spread)
            return
        if gain != self._gain:
            self._core.ramp(self._table, gain)
            self._gain = gain
        self._core.lookup(frame, pixels, self._table, self.plan)
