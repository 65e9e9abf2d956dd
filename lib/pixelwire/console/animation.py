"""The effects that play on one strip and its views."""

from ..pixels.copier import Copier
from ..player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Drawing, Playable
    from ..pixels import Pixels, Row


class Animation:
    def __init__(self, strip: "Pixels") -> None:
        self.strip = strip
        self.players: "list[Player]" = []
        self.painted = bytearray(strip.buf)  # the picture as the effects left it
        self.interrupted = False
        self._copier = Copier()

    def play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> "Drawing":
        """Start an effect on the strip or a view of it, or raise and leave what is playing."""
        same = [player for player in self.players if player.strip is row]
        player = same[0] if same else Player(row)
        made = player.play(effect, **options)  # type: ignore[arg-type]  # it checks `fade_ms`
        # Views play side by side, but not beside an effect on their whole strip.
        views = [old for old in self.players if old is not player and old.strip is not self.strip]
        self.players = [player] if row is self.strip else views + [player]
        self.painted[:] = self.strip.buf
        self.interrupted = False
        return made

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
