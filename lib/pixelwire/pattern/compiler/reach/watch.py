"""Tells whether anything that a function reads has changed."""

from ....support import const
from .trail import is_fixed
from .walk import Walk

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...plain import Plain
    from .walk import Deeds


class Watch:
    """All but `stirred` raise `Unfit` if the function turns out to keep state."""

    def __init__(self, plain: "Plain") -> None:
        self._plain = plain
        self._look({})

    def stirred(self) -> bool:
        """Whether the function may give another answer than when this last caught up."""
        if self.open or self._options is not self._plain.options:
            return True
        for slot in self._slots:
            if slot.read(slot.key) is not slot.value:
                return True
        return self._containers is not None and self._containers.changed()

    def catch_up(self) -> None:
        """A new number is only noted, but a new function or object may lead anywhere."""
        lost = self._options is not self._plain.options
        for slot in self._slots:
            value = slot.read(slot.key)
            if value is not slot.value:
                slot.value = value
                lost |= slot.counts or not is_fixed(value)
        if self._containers:
            self._containers.catch_up()
            lost |= self._containers.lost
        if lost:
            self._look(self._functions)

    def call_stands(self) -> bool:
        """Ask after each call, and call again if not."""
        return self._containers is None or self._containers.call_stands()

    def _look(self, known: "Deeds") -> None:
        self._options = self._plain.options
        walk = Walk(self._plain.function, self._options, known)
        self._slots, self._functions, self.open = walk.slots, walk.functions, walk.open
        self._containers = walk.objects.containers if walk.objects else None
