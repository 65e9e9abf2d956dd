"""`light` for CircuitPython. Only the tables are made in C: `dither` and `deepen` stay slow."""

import struct

from ulab import numpy as np

from ..formats import CURVE
from ..portable.light import deepen, dither
from .products import HALF, Products
from .views import clearing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words

__all__ = ("deepen", "dither", "tabulate")


class _Tabulate:
    def __init__(self) -> None:
        self._light: "Words | None" = None

    def run(self, tables: "Bytes", light: "Words", channels: int) -> None:
        if light is not self._light:
            self._view(light)
        for channel in range(channels):
            if not channel or light[channel] != light[channel - 1]:
                self._scale(light[channel])
            tables[channel << 8 : channel + 1 << 8] = self._table

    def _scale(self, gain: int) -> None:
        """curve * gain + 0x200000 >> 22, by long multiplication: ulab's integers have 16 bits."""
        one, other = self._products
        one.fill(gain << 2 & 255)
        one.words *= self._low
        other.fill(gain << 2 & 255)
        other.words *= self._high
        other.words += one.high
        one.fill(gain >> 6)
        one.words *= self._low
        one.words += other.low
        self._top.fill(gain >> 6)
        top = self._top.words
        top *= self._high
        top += one.high
        top += other.high
        top += HALF
        struct.pack_into(*self._clearing)
        self._entries += self._top.high

    def _view(self, light: "Words") -> None:
        curve = np.frombuffer(light, dtype=np.uint8, offset=2 * CURVE, count=512).reshape((1, 512))
        self._low, self._high = curve[:, ::2], curve[:, 1::2]
        self._products, self._top = (Products(1, 256), Products(1, 256)), Products(1, 256)
        self._table = bytearray(256)
        self._clearing = clearing(self._table)
        self._entries = np.frombuffer(self._table, dtype=np.uint8).reshape((1, 256))
        self._light = light


tabulate = _Tabulate
