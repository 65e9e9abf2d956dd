"""The effects that play on one strip and its views."""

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

    def play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> "Drawing":
        """Start an effect on the strip or a view of it, or raise and leave what is playing."""
        same = [player for player in self.players if player.strip is row]
        player = same[0] if same else Player(row)
        made = player.play(effect, **options)  # type: ignore[arg-type]  # it checks `fade_ms`
        # Views play side by side, but not beside an effect on their whole strip.
        views = [old for old in self.players if old is not player and old.strip is not self.strip]
        self.players = [player] if row is self.strip else views + [player]
        self.painted[:] = self.strip.buf
        return made

    def drop(self, row: "Row") -> None:
        self.players = [player for player in self.players if player.strip is not row]

    def taken_over(self) -> bool:
        """Whether something else has drawn on the strip, or closed it."""
        return self.strip.closed or self.painted != self.strip.buf

    def frame(self) -> None:
        for player in self.players:
            player.draw()
        self.strip.show()
        self.painted[:] = self.strip.buf
