"""The stages around painting that options and lanes add. A plain strip has none."""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Bytes
    from . import Encoder


def stages(encoder: "Encoder") -> "Stages":
    if not encoder.stages:
        encoder.stages = Stages(encoder)
    return encoder.stages


class Stages:
    def __init__(self, encoder: "Encoder") -> None:
        self.budget: "Any" = None
        self.dithering: "Any" = None
        self._encoder = encoder
        self._lanes = encoder.lanes > 1 and kernels.load("lanes")

    def encode(self, frame: bytearray, pixels: "Bytes") -> int:
        """Fill `frame`, and return how many lamps it wakes. Those get their colour in the next."""
        encoder = self._encoder
        if self.budget:
            self.budget.fit(frame, pixels)
        else:
            encoder.paint(frame, pixels, encoder.level, False)
        waking = encoder.sleeper.rouse(frame) if encoder.sleeper else 0
        if self.dithering and not waking:
            self.dithering.advance()
        if self._lanes:
            self.transpose(frame)
        return waking

    def transpose(self, frame: bytearray) -> None:
        """From a byte per lane to a byte per bit time, or back."""
        width = self._encoder.width
        for start in range(width >> 3):
            self._lanes.transpose(frame, start, self._encoder.size // width, width >> 3)
