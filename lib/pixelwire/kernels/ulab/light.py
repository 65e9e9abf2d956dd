"""`light` for CircuitPython. Only the tables are made in C: `dither` and `deepen` stay slow."""

from ulab import numpy as np

from ..formats import CURVE
from ..portable.light import deepen, dither

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words

__all__ = ("deepen", "dither", "tabulate")


def tabulate(tables: "Bytes", light: "Words", channels: int) -> None:
    curve = np.frombuffer(light, dtype=np.uint16, offset=2 * CURVE, count=256)
    high, low = np.right_shift(curve, 8), np.bitwise_and(curve, 255)
    for channel in range(channels):
        if not channel or light[channel] != light[channel - 1]:
            table = _scaled(high, low, light[channel])
        tables[channel << 8 : channel + 1 << 8] = table


def _scaled(high: "np.ndarray", low: "np.ndarray", gain: int) -> bytes:
    """curve * gain + 0x200000 >> 22, by long multiplication: ulab's integers have 16 bits."""
    gain_high, gain_low = [np.array([n], dtype=np.uint16) for n in (gain >> 6, gain << 2 & 255)]
    first = high * gain_low + np.right_shift(low * gain_low, 8)
    second = low * gain_high + np.bitwise_and(first, 255)
    top = high * gain_high + np.right_shift(first, 8) + np.right_shift(second, 8) + 128
    return np.frombuffer(top, dtype=np.uint8)[1::2].copy().tobytes()
