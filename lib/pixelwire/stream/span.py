"""Works out what DDP of type 0 holds, from the bytes that its frames span.

xLights and FPP send RGBW as that type, and xLights numbers channels across all its controllers.
"""

from ..support.clock import ticks_since

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .advice import Advice

_FORGET_MS = 2500


class Span:
    """An LED has `width` bytes, and the stream's first is at byte `origin`."""

    def __init__(
        self,
        first: int,
        stop: int,
        width: int,
        advice: "Advice",
        find_white: bool,
        find_origin: bool,
    ) -> None:
        self.width, self.origin = width, 0
        self._first, self._leds = first, stop - first
        self._advice, self._find_white, self._find_origin = advice, find_white, find_origin
        self._low = self._high = self._frames = self._heard = 0
        self._fresh = False  # whether a packet has come since the last push

    def cover(self, position: int, count: int, now: int) -> None:
        """Note a packet's bytes."""
        if not self._high or ticks_since(self._heard, now) > _FORGET_MS:
            self._low, self._high, self._frames = position, 0, 0
        self._low, self._high = min(self._low, position), max(self._high, position + count)
        self._heard, self._fresh = now, True
        if position < self.origin:
            self.origin = 0

    def judge(self) -> None:
        """A frame is over."""
        if not self._fresh:
            return
        # The first that was seen may have been only the end of one.
        self._fresh, self._frames = False, min(self._frames + 1, 2)
        sure = self._frames == 2
        if self._find_white:
            self._judge_width(sure)
        if sure:
            self._judge_origin()

    def _judge_width(self, sure: bool) -> None:
        size = self._high - self._low
        ours = self._find_origin or self._low == self._first * 4
        self.width = 4 if ours and size == self._leds * 4 else 3
        if self.width == 4:
            self._advice.give("taking this DDP as RGBW. If its colours are wrong, set channels = 3")
        elif sure and size != self._leds * 3:
            self._advice.give("taking this DDP as RGB. If its colours are wrong, set channels = 4")

    def _judge_origin(self) -> None:
        low, size = self._low, self._leds * self.width
        self.origin = 0
        if low <= self._first * self.width:
            return
        if self._find_origin and (low >= size or self._high - low == size):
            self.origin = low
            self._advice.give(
                "taking DDP channel %d as the first. If it is not, set offset", low + 1
            )
        else:
            self._advice.give(
                "this DDP begins at LED %d: set offset to that,"
                " or in xLights untick Keep Channel Numbers",
                low // self.width,
            )
