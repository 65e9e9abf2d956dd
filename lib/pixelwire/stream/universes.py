"""What E1.31 and Art-Net share: pixels laid over consecutive DMX universes."""

from ..support.checks import whole
from .base import Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_FULL = 512
_WHOLE_LEDS = 510  # 170 of RGB
_TAKING = "taking %d channels a universe. If colours are wrong from LED 170, set universe_size = %d"
_TAKING_FULL, _TAKING_WHOLE_LEDS = _TAKING % (_FULL, _WHOLE_LEDS), _TAKING % (_WHOLE_LEDS, _FULL)


class Universes(Receiver):
    """`universe` holds the stream's first LED, and each holds `universe_size` channels."""

    _USUAL_FIRST = _HIGHEST = 0

    def __init__(
        self,
        strip: "Targets",
        universe: "int | None" = None,
        channels: "int | None" = None,
        universe_size: "int | None" = None,
        **options: int,
    ) -> None:
        super().__init__(strip, **options)
        self._width = width = whole(
            "channels", self._targets[0].canvas.bpp if channels is None else channels, 3, 4
        )
        size = _FULL // width * width if universe_size is None else universe_size
        base = self._USUAL_FIRST if universe is None else universe
        self._lay(whole("universe", base, 0, self._HIGHEST), whole("universe_size", size, 1, _FULL))
        if self._last > self._HIGHEST:
            raise ValueError(
                "the last LED is in universe %d, past %d" % (self._last, self._HIGHEST)
            )
        self._white_assumed = channels is None and width == 4
        self._find_size = universe_size is None and width == 3 and self._last > base
        self._fills = False  # whether the sender is one that is known to use every channel
        self._sent_full = False  # whether it has sent 512 channels, which may be only padding
        # Larger universes would put the first LED in an earlier one.
        self._skipped = self._first * width // (_FULL if self._find_size else size)
        self._states = [_State() for _ in range(base + self._skipped, self._last + 1)]

    def _lay(self, base: int, size: int) -> None:
        self._base, self._size = base, size
        self._last = base + (self._stop * self._width - 1) // size
        self.universes = range(base + self._first * self._width // size, self._last + 1)

    def _state(self, universe: int) -> "_State | None":
        """None for a universe that can hold none of this board's LEDs, whichever its size."""
        index = universe - self._base - self._skipped
        return self._states[index] if 0 <= index < len(self._states) else None

    def _channels(self, packet: "ReadOnly", at: int, count: int, universe: int) -> "str | None":
        if self._find_size:
            self._judge_size(packet, at, count, universe)
        elif self._white_assumed and count % 4 and not count % 3:
            self.advice.give("the sender seems to send RGB, not RGBW. If so, set channels = 3")
        position = (universe - self._base) * self._size
        return self._take(packet, at, min(count, self._size), position, self._width)

    def _judge_size(self, packet: "ReadOnly", at: int, count: int, universe: int) -> None:
        """Some senders fill all 512 channels. Others fill 510, and may pad those with zeros."""
        before = universe - self._base
        if count == _FULL:
            self._sent_full = True
            full = self._fills or packet[at + _WHOLE_LEDS] or packet[at + _WHOLE_LEDS + 1]
        elif count == _WHOLE_LEDS and universe < self._last:
            self._forget_size()
            return
        else:  # the last, which may hold whole LEDs only with the help of those before it
            full = self._sent_full and count % 3 and not (before * _FULL + count) % 3
        if self._size == _FULL:
            return
        if full:
            self._lay(self._base, _FULL)
            self.advice.give(_TAKING_FULL)
        elif before and self._sent_full:
            self.advice.give(_TAKING_WHOLE_LEDS)

    def _forget_size(self) -> None:
        self._sent_full = False
        if self._find_size and self._size == _FULL:
            self._lay(self._base, _WHOLE_LEDS)

    def _move(self, base: int) -> None:
        """Begin afresh, with another universe as the first."""
        self._lay(base, self._size)
        self._forget_size()
        self._unshown, self._lasts_ms = False, self._timeout_ms
        for state in self._states:
            state.sequence = 0
        for target in self._targets:  # or misplaced pixels would stay beyond the sender's last
            target.canvas.buf[:] = bytes(len(target.canvas.buf))

    def _end(self) -> None:
        super()._end()
        self._forget_size()


class _State:
    """The last packet taken in one universe."""

    def __init__(self) -> None:
        self.sequence = self.heard = 0
        self.priority = -1  # no source
        self.source = bytearray(16)
