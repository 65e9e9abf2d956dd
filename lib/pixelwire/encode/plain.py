"""The plain encoding: where each byte of each LED goes in a frame, and how bright it is there.

A strip with no option but brightness needs no more. `kernels.formats` describes a plan's words.
"""

from array import array

from ..kernels import core, own
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Words

FULL = const(16384)  # the level, or gain, that changes nothing


class Shape:
    """Each lane's wire carries `head` bytes, `count` LEDs of `led_size`, and `tail` more."""

    def __init__(self, count: int, lanes: int, led_size: int, head: int = 0, tail: int = 0) -> None:
        self.count, self.lanes = count, lanes
        self._led_size, self._head = led_size, head
        self.length = head + count * led_size + tail  # on one wire
        self.width = 1 if lanes == 1 else 8 if lanes <= 8 else 16  # frame bytes per wire byte
        self.size = self.length * self.width

    def colours(self, order: str, own_tables: bool) -> "Words":
        """The plan from R, G, B (and W) to the wire's `order`, through one table or one each."""
        start = self._head + self._led_size - len(order)  # after any header
        return self._plan(start, list(map("RGBW".index, order)), own_tables)

    def headers(self) -> "Words":
        """The plan from a byte per LED to the first of its wire bytes."""
        return self._plan(self._head, [0], False)

    def _plan(self, start: int, sources: "list[int]", own_tables: bool) -> "Words":
        count, width, step = self.count, self.width, len(sources)
        words = array("i", (count, step, self._led_size * width, self.lanes * step))
        for lane in range(self.lanes):
            # Transposing sends row 7 to bit 0. Lanes 8 and up use the odd bytes.
            row = (7 - lane % 8) * (width // 8) + lane // 8
            for channel, source in enumerate(sources):
                words.append(lane * count * step + source)
                words.append((start + channel) * width + row)
                words.append(channel if own_tables else 0)
        return words


class Dimmer:
    """Carries the colours into the frame through one table for every channel."""

    def __init__(self, pixels: memoryview, shape: Shape, order: str) -> None:
        self.pixels, self.shape = pixels, shape
        self._table = bytearray(256)
        self._lookup = own(core.lookup)
        self.set_order(order)

    def set_order(self, order: str) -> None:
        self._plan = self.shape.colours(order, own_tables=False)

    def dim(self, level: int) -> None:
        self.level = level
        core.ramp(self._table, level)

    def paint(self, frame: bytearray) -> None:
        self._lookup(frame, self.pixels, self._table, self._plan)
