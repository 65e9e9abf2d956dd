"""The stage behind `dither=True` and `hd=True`."""

from array import array

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes


class Fine:
    def __init__(self, encoder: "Any") -> None:
        self.dither = False
        self.hd = False
        self._encoder = encoder
        self._core = kernels.load("core")
        self._fine = kernels.load("fine")
        self._phase = 128
        if encoder.part.max_freq:
            self._unchanged = bytes(range(256)) * 3
            self._reciprocals = array("H", [65535 // field for field in range(1, 32)])

    def paint(self, frame: bytearray, pixels: "Bytes", spread: bool) -> bool:
        """Write the colours and return True, or leave them to the plain tables."""
        spread = spread or self.dither
        if not (spread or self.hd):
            return False
        encoder = self._encoder
        light = encoder.light.values
        light[4] = self._phase if self.dither else 128
        # 159/256 is near the golden ratio, so neighbours never flicker together.
        light[5] = 159 if spread else 0
        if self.hd:
            self._core.lookup(frame, pixels, self._unchanged, encoder.plan)
            self._fine.deepen(frame, light, self._reciprocals, encoder.header_plan)
        else:
            self._fine.dither(frame, pixels, light, encoder.plan)
        return True

    def advance(self) -> None:
        # Eight evenly spaced offsets in turn: their mean is within an eighth of a step.
        self._phase = self._phase + 160 & 255
