"""The effects that play on one strip and its views, until something else draws there."""

from ..pixels.copier import Copier
from ..player import Player
from ..support import const
from ..support.clock import ticks_ms

try:
    from micropython import heap_lock, heap_unlock  # type: ignore[attr-defined]
except ImportError:
    heap_lock = heap_unlock = lambda: 0  # type: ignore[assignment]  # no hard interrupts here

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from .._types import Drawing
    from ..pixels import Pixels, Row

    class Owner(Protocol):
        held: int
        over: dict[Pixels, list[Drawing]]

        def stop(self, row: Row) -> None: ...


class Stage:
    def __init__(self, strip: "Pixels", owner: "Owner") -> None:
        self.strip, self._owner = strip, owner
        self.painted = bytearray(strip.buf)  # the picture as the effects left it
        self._players: "list[Player]" = []
        self._interrupted = False
        self._copier = Copier()

    def play(self, row: "Row", drawing: "Drawing", fade_ms: int) -> None:
        same = [old for old in self._players if old.strip is row]
        player = same[0] if same else Player(row)
        player.play(drawing, fade_ms)
        # Views play side by side, but not beside an effect on their whole strip.
        views = [old for old in self._players if old is not player and old.strip is not self.strip]
        self._players = [player] if row is self.strip else views + [player]
        self._copier.copy(self.painted, self.strip.buf)
        self._interrupted, self.strip.on_show = False, self._on_show

    def drop(self, row: "Row") -> bool:
        """End the effect on a view, and say whether others go on."""
        self._players = [player for player in self._players if player.strip is not row]
        return bool(self._players)

    def drop_leaving(self) -> None:
        for player in self._players:
            player.drop_leaving()

    def taken_over(self) -> bool:
        """Whether something else has drawn on the strip, or closed it."""
        return self._interrupted or self.strip.closed or self.painted != self.strip.buf

    def frame(self) -> None:
        try:
            for player in self._players:
                player.draw()
            for drawing in self._owner.over.get(self.strip, ()):
                drawing.draw(ticks_ms())
        finally:
            if not self._interrupted:
                self._copier.copy(self.painted, self.strip.buf)
        if self._interrupted:  # in the middle of this frame, whose rest has drawn over its picture
            self._copier.copy(self.strip.buf, self.painted)
        self.strip.show()

    def _on_show(self, strip: "Pixels") -> None:
        heap_lock()  # only unlocking the heap tells how many locks it has
        if heap_unlock():
            # A hard interrupt. To stop would allocate, so that is left to the next step.
            self._copier.copy(self.painted, strip.buf)
            self._interrupted = True
        elif not self._owner.held:
            self._owner.stop(strip)
