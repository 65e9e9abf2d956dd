"""Where each byte of each LED goes in a frame. `kernels.formats` describes a plan's words."""

from array import array

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Words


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
        return self._plan(start, ["RGBW".index(name) for name in order], own_tables)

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
