"""The effects that play on one strip and its views."""

from ..pixels.copier import Copier
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from .._types import Drawing, Playable
    from ..pixels import Pixels, Row

    class Painter(Protocol):
        """A `Player`, or what keeps its own time and fades, as the light does."""

        @property
        def strip(self) -> Row: ...
        @property
        def effect(self) -> Drawing | None: ...
        def draw(self) -> None: ...


class Animation:
    def __init__(self, strip: "Pixels") -> None:
        self.strip = strip
        self.players: "list[Painter]" = []
        self.painted = bytearray(strip.buf)  # the picture as the effects left it
        self.interrupted = False
        self._copier = Copier()

    def play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> "Drawing":
        """Start an effect on the strip or a view of it, or raise and leave what is playing."""
        from ..player import Player

        same = [old for old in self.players if old.strip is row and isinstance(old, Player)]
        player = same[0] if same else Player(row)
        made = player.play(effect, **options)  # type: ignore[arg-type]  # it checks `fade_ms`
        self.add(player)
        return made

    def add(self, player: "Painter") -> None:
        # Views play side by side, but not beside an effect on their whole strip.
        views = [old for old in self.players if old is not player and old.strip is not self.strip]
        self.players = [player] if player.strip is self.strip else views + [player]
        self.painted[:] = self.strip.buf
        self.interrupted = False

    def drop(self, row: "Row") -> None:
        self.players = [player for player in self.players if player.strip is not row]

    def interrupt(self) -> None:
        """A hard interrupt is showing a picture of its own, which must be the last."""
        self._copier.copy(self.painted, self.strip.buf)
        self.interrupted = True

    def taken_over(self) -> bool:
        """Whether something else has drawn on the strip, or closed it."""
        return self.interrupted or self.strip.closed or self.painted != self.strip.buf

    def frame(self) -> None:
        for player in self.players:
            player.draw()
        if not self.interrupted:
            self.painted[:] = self.strip.buf
        if self.interrupted:  # in the middle of this frame, whose rest has drawn over its picture
            self.strip.buf[:] = self.painted
        self.strip.show()
