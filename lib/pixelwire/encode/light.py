"""Gamma, white balance, dithering and hd: what takes over from plain brightness."""

from array import array

from ..kernels import core, light, own
from ..kernels.formats import CURVE, OFFSET, OFFSET_STEP
from ..support import const
from ..support.checks import number, plain
from ..support.rounding import byte, nearest_whole
from .plain import FULL

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Balance
    from .plain import Dimmer

_TOP = const(255 * 256)  # of the curve
# Rounding offsets, in 256ths of a step.
_NEAREST = const(128)
_FRAME_TO_FRAME = const(160)  # eight evenly spaced ones in turn, whose mean is nearly exact
_LED_TO_LED = const(159)  # near the golden ratio, so that neighbours never flicker together
# Up to here, floats in a white balance are more likely gains, and wrong, than a colour.
_GAIN_TOO_HIGH = const(10)


class Shaper:
    """Gains are fractions of `FULL`."""

    def __init__(self, dimmer: "Dimmer", order: str, level: int, dither: bool) -> None:
        self._pixels, self._shape = dimmer.pixels, dimmer.shape
        self.dither, self._hd = dither, False
        self.gain = level  # what the tables hold, unless they are stale
        self._values = array("H", [0] * CURVE) + array("H", range(0, _TOP + 1, 256))
        self._tables = bytearray(256 * len(order))
        self._lookup, self._tabulate = own(core.lookup), own(light.tabulate)
        self._balance = [FULL] * 4  # of R, G, B and W
        self.set_order(order)
        self.reset()
        self.dim(level)

    def set_order(self, order: str) -> None:
        sources = ["RGBW".index(name) for name in order]
        self._sources, self._plan = sources, self._shape.colours(order, own_tables=True)

    def set_gamma(self, gamma: float) -> None:
        self._values[CURVE:] = array(
            "H", (int((i / 255) ** gamma * _TOP + 0.5) for i in range(256))
        )

    def set_balance(self, balance: "Balance") -> None:
        gains = _gains(balance, len(self._sources)) + [1]
        self._balance = [int(gain * FULL + 0.5) for gain in gains]

    def set_hd(self, on: bool) -> None:
        self._unchanged = bytes(range(256)) * 3
        self._reciprocals = array("H", [65535 // field for field in range(1, 32)])
        self._header_plan = self._shape.headers()
        self._hd = on

    def reset(self) -> None:
        """Call this and then `dim` for a change of option to take effect."""
        self._stale = True
        self.spread(False)

    def dim(self, gain: int) -> None:
        if gain != self.gain or self._stale:
            self._stale, channels = True, len(self._sources)
            for channel in range(channels):
                share = self._balance[self._sources[channel]]
                self._values[channel] = (gain * share + FULL // 2) // FULL
            self._tabulate(self._tables, self._values, channels)
            self.gain, self._stale = gain, False

    def spread(self, on: bool) -> None:
        """Whether rounding varies along the strip. With dithering it always does."""
        if not self.dither:
            self._values[OFFSET] = _NEAREST
        self._values[OFFSET_STEP] = _LED_TO_LED if on or self.dither else 0

    def advance(self) -> None:
        """Move dithering on to the next frame."""
        self._values[OFFSET] = (self._values[OFFSET] + _FRAME_TO_FRAME) % 256

    def paint(self, frame: bytearray) -> None:
        if self._hd:
            self._lookup(frame, self._pixels, self._unchanged, self._plan)
            light.deepen(frame, self._values, self._reciprocals, self._header_plan)
        elif self._values[OFFSET_STEP]:
            light.dither(frame, self._pixels, self._values, self._plan)
        else:
            self._lookup(frame, self._pixels, self._tables, self._plan)


def _gains(balance: "Balance", channels: int) -> "list[float]":
    """From 0 to 1, for any of the forms that `white_balance` takes."""
    if balance is None:
        return [1, 1, 1]
    if isinstance(balance, str):
        from ..support.colour_names import parse

        balance = parse(balance)
    if isinstance(balance, int):
        number("white_balance", balance, 0, 0xFFFFFF)
        return [(balance >> shift & 255) / 255 for shift in (16, 8, 0)]
    if not isinstance(balance, (tuple, list)):
        raise TypeError("white_balance is (r, g, b) with gains from 0 to 1, not %r" % (balance,))
    if not 3 <= len(balance) <= channels:
        raise ValueError("white_balance takes a gain per channel, not %r" % (balance,))
    name = "a white_balance gain"
    highest = max([nearest_whole(name, gain) for gain in balance])
    if highest > (1 if all(isinstance(plain(gain), int) for gain in balance) else _GAIN_TOO_HIGH):
        return [byte(name, value) / 255 for value in balance]  # a colour
    return [number(name, gain, 0, 1) for gain in balance]
