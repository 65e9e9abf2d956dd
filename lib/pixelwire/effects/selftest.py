"""A pattern that shows a strip's colour order and length."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..pixels import Row

# Half scale, on at most six LEDs a lane, so that a USB port can power the test.
_PRIMARIES = (0x800000, 0x008000, 0x000080, 0x80000000)
_LAST = 0x808080
_DOT = 0x404040
_DOT_MS = 80
_LAP_MS = 4000


class SelfTest:
    """Each lane starts red, green, blue (and W), ends white, and has a dot running between."""

    def __init__(self, strip: "Row") -> None:
        self._strip = strip

    def draw(self, ms: int) -> None:
        strip = self._strip
        count = len(strip) // getattr(strip, "lanes", 1)
        colours = strip.bpp
        between = count - colours - 1
        strip.fill(0)
        for first in range(0, len(strip), count):
            # With too few LEDs to show the colours side by side, they take turns.
            turn = ms // 1000 if count < colours else 0
            for i in range(min(count, colours)):
                strip[first + i] = _PRIMARIES[(i + turn) % colours]
            if between >= 0:
                strip[first + count - 1] = _LAST
            if between > 0:
                # One step of each lap is dark, so that even a single LED is seen to move.
                lap = min((between + 1) * _DOT_MS, _LAP_MS)
                at = ms % lap * (between + 1) // lap
                if at < between:
                    strip[first + colours + at] = _DOT
