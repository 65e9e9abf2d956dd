"""Gamma, white balance, dithering and hd: what takes over from plain brightness."""

from array import array

from . import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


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
        self._encoder = encoder
        self._light = kernels.load("light")
        if encoder.part.max_freq:
            self._unchanged = bytes(range(256)) * 3
            self._reciprocals = array("H", [65535 // field for field in range(1, 32)])

    def dim(self, gain: int) -> None:
        if gain != self.gain:
            channel = 0
            for share in self.balance:
                self.values[channel] = gain * share + 8192 >> 14
                channel += 1
            self._light.tabulate(self._tables, self.values, channel)
            self.gain = gain

    def steps(self, spread: bool) -> "list[Any]":
        """What writes the colours. `spread` is for rounding that varies along the strip."""
        encoder = self._encoder
        if self.hd:
            return [
                (encoder.core.lookup, encoder.pixels, self._unchanged, encoder.plan),
                (self._light.deepen, self.values, self._reciprocals, encoder.header_plan),
            ]
        if spread or self.dither:
            return [(self._light.dither, encoder.pixels, self.values, encoder.plan)]
        return [(encoder.core.lookup, encoder.pixels, self._tables, encoder.plan)]

    def spread(self, spread: bool) -> None:
        """Set the rounding to go with `steps(spread)`."""
        if not self.dither:
            self.values[4] = 128
        # 159/256 is near the golden ratio, so neighbours never flicker together.
        self.values[5] = 159 if spread or self.dither else 0

    def advance(self, _frame: bytearray, _a: int, _b: int, _c: int) -> None:
        """The step that moves dithering on, except between a waking frame and the real one."""
        if not self._encoder.waking:
            # Eight evenly spaced offsets in turn: their mean is within an eighth of a step.
            self.values[4] = self.values[4] + 160 & 255
