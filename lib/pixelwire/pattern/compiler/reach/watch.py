"""Tells whether anything that a function reads has changed, and who changed it."""

from ....support import const
from .. import Unfit
from .contents import CHANGES, Contents
from .walk import Walk, is_fixed

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...plain import Plain
    from .walk import Deeds


class Watch:
    """The constructor and both methods raise `Unfit` if the function turns out to keep state."""

    def __init__(self, plain: "Plain") -> None:
        self._plain = plain
        self._undone: "list[tuple[Contents, Contents]]" = []  # as it was, and as it had become
        self._look({})

    def stirred(self) -> bool:
        """Whether the function may give another answer than when this was last asked."""
        stirred = self.open
        for slot in self._slots:
            if slot.read(slot.key) is not slot.value:
                slot.value, stirred = slot.read(slot.key), True
                self._lost |= slot.counts or not is_fixed(slot.value)
        for contents in self._contents:
            if contents.changed():
                contents.take()
                stirred = True
                self._lost |= not all(map(is_fixed, contents.items()))
        if self._lost or self._options is not self._plain.options:
            self._look(self._deeds)
            return True
        return stirred

    def call_stands(self) -> bool:
        """Ask after each call, and call again if not.

        A change may be a timer's or a thread's. So it is undone, and is the function's own only
        if the next call makes it again. Otherwise it is made once more from here.
        """
        changed = [contents for contents in self._writable if contents.changed()]
        undone, self._undone = self._undone, []
        for before, after in undone:
            if before in changed:
                for contents in changed:
                    contents.put_back()
                raise Unfit(CHANGES % before.name)
            after.put_back()
            before.take()
            self._lost = True
        for contents in changed:
            self._undone.append((contents, Contents(contents.name, contents.container)))
            contents.put_back()
        return not changed

    def _look(self, known: "Deeds") -> None:
        self._options = self._plain.options
        walk = Walk(self._plain.function, self._options, known)
        self._slots, self._contents, self._deeds = walk.slots, walk.contents, walk.deeds
        self._writable = [contents for contents in walk.contents if walk.may_write(contents)]
        self.open = walk.open
        self._lost = False  # whether there may be more within its reach by now
