"""Brightness, gamma and white balance, folded into one table per channel."""

import struct
from array import array

from . import kernels


class Light:
    """Channels are counted in wire order. Gains are fractions of 16384."""

    def __init__(self, channels: int) -> None:
        self.level = 16384  # the brightness asked for
        self.balance = [16384] * channels
        self.tables = bytearray(channels << 8)
        # What the kernels call the light: gains, rounding to the nearest, a straight curve.
        self.values = array("H", (0, 0, 0, 0, 128, 0, 0, 0)) + array("H", range(0, 65536, 256))
        self.gain = -1  # what the tables hold; -1 makes `apply` rebuild them
        self._core = kernels.load("core")
        self._float = bytearray(4)

    def dim(self, brightness: float) -> None:
        """Set the level from a fraction, with no float arithmetic: a fade allocates nothing."""
        bits = self._float
        struct.pack_into("<f", bits, 0, brightness)
        mantissa = (bits[2] | 128) << 16 | bits[1] << 8 | bits[0]
        shift = 135 - (bits[3] << 1 & 255 | bits[2] >> 7)
        self.level = (mantissa >> min(shift, 25)) + 1 >> 1

    def apply(self, gain: int) -> None:
        """Bring the tables to `gain`: the level, or less under a current budget."""
        if gain != self.gain:
            values, balance = self.values, self.balance
            for channel in range(len(balance)):
                values[channel] = gain * balance[channel] + 8192 >> 14
            self._core.tabulate(self.tables, values, len(balance))
            self.gain = gain
