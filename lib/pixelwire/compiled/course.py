"""What a pattern carries from one frame to the next."""

from ..support import const
from ..support.clock import ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels.canvas import Canvas

_LONGEST_FRAME_MS = const(60_000)


class Course:
    """Its time, its scale, and its last picture once that has been asked for."""

    # Tuples of ints run to 1 until the pattern gives one with more, and from then on to 255.
    in_bytes = False

    def __init__(self, canvas: "Canvas") -> None:
        self.canvas = canvas
        self._last: "bytearray | None" = None
        self._given_ms = self.ms = 0
        self._drawn = False

    def last(self) -> bytearray:
        if self._last is None:
            # The LEDs that are yet to be drawn still show it.
            self._last = bytearray(self.canvas.buf if self._drawn else len(self.canvas.buf))
        return self._last

    def begin(self, ms: int, each_frame: "Callable[[float], object] | None") -> int:
        """The frame's time. A player's goes back to 0 after six days, and a pattern's must not."""
        if self.ms == self._given_ms <= ms:
            self.ms = ms
        else:
            step = ticks_since(self._given_ms, ms)
            self.ms = self.ms + step if step < _LONGEST_FRAME_MS and self.ms + step > ms else ms
        self._given_ms = ms
        if each_frame:
            each_frame(self.ms / 1000)
        return self.ms

    def end(self) -> None:
        if self._last:
            self._last[:] = self.canvas.buf
        self._drawn = True
        self.canvas.push()
