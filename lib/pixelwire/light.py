"""Gamma, white balance, dithering and hd: the stage that takes over from plain brightness."""

from array import array

from . import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Bytes


class Light:
    """Channels are counted in wire order. Gains are fractions of 16384."""

    def __init__(self, encoder: "Any") -> None:
        channels = len(encoder.part.order)
        self.balance = [16384] * channels
        self.dither = False
        self.hd = False
        self.gain = -1  # what the tables hold; -1 once they are out of date
        # What the kernels call the light, with a straight curve.
        self.values = array("H", [0] * 8) + array("H", range(0, 65536, 256))
        self._tables = bytearray(channels << 8)
        self._phase = 128
        self._encoder = encoder
        self._core = encoder._core
        self._light = kernels.load("light")
        if encoder.part.max_freq:
            self._unchanged = bytes(range(256)) * 3
            self._reciprocals = array("H", [65535 // field for field in range(1, 32)])

    def paint(self, frame: bytearray, pixels: "Bytes", gain: int, spread: bool) -> None:
        if gain != self.gain:
            self._apply(gain)
        if spread or self.dither or self.hd:
            self._paint_finely(frame, pixels, spread or self.dither)
        else:
            self._core.lookup(frame, pixels, self._tables, self._encoder.plan)

    def advance(self) -> None:
        # Eight evenly spaced offsets in turn: their mean is within an eighth of a step.
        self._phase = self._phase + 160 & 255

    def _apply(self, gain: int) -> None:
        channel = 0
        for share in self.balance:
            self.values[channel] = gain * share + 8192 >> 14
            channel += 1
        self._light.tabulate(self._tables, self.values, channel)
        self.gain = gain

    def _paint_finely(self, frame: bytearray, pixels: "Bytes", spread: bool) -> None:
        encoder, values = self._encoder, self.values
        values[4] = self._phase if self.dither else 128
        # 159/256 is near the golden ratio, so neighbours never flicker together.
        values[5] = 159 if spread else 0
        if self.hd:
            self._core.lookup(frame, pixels, self._unchanged, encoder.plan)
            self._light.deepen(frame, values, self._reciprocals, encoder.header_plan)
        else:
            self._light.dither(frame, pixels, values, encoder.plan)
