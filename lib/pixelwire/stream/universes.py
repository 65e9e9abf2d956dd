"""What E1.31 and Art-Net share: pixels laid over consecutive DMX universes."""

from ..support.checks import whole
from .base import Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets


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
        width = whole(
            "channels", self._targets[0].canvas.bpp if channels is None else channels, 3, 4
        )
        size = 512 // width * width if universe_size is None else universe_size
        self._width, self._size = width, whole("universe_size", size, 1, 512)
        base = self._USUAL_FIRST if universe is None else universe
        self._base = whole("universe", base, 0, self._HIGHEST)
        self._lowest = base + self._first * width // size
        last = base + (self._stop * width - 1) // size
        if last > self._HIGHEST:
            raise ValueError("the last LED is in universe %d, past %d" % (last, self._HIGHEST))
        self.universes = range(self._lowest, last + 1)
        self._states = [_State() for _ in self.universes]

    def _state(self, universe: int) -> "_State | None":
        index = universe - self._lowest
        return self._states[index] if 0 <= index < len(self._states) else None

    def _channels(self, packet: "ReadOnly", at: int, count: int, universe: int) -> "str | None":
        position = (universe - self._base) * self._size
        return self._take(packet, at, min(count, self._size), position, self._width)


class _State:
    """The last packet taken in one universe."""

    def __init__(self) -> None:
        self.sequence = self.heard = 0
        self.priority = -1  # no source
        self.source = bytearray(16)
