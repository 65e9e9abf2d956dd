"""Remembers what lists, dicts, sets and buffers held, and finds who changed them."""

# Which kind of container it is follows from the kind of copy.
# mypy: disable-error-code="attr-defined, index, arg-type, call-overload"

import struct

from .. import Unfit, reach
from .trail import is_fixed


class Contents:
    def __init__(self, name: str, container: object) -> None:
        self.name, self.container = name, container
        self.take()

    def take(self) -> None:
        self._copy = _copy_of(self.container)
        self._mark = _mark_of(self._copy)

    def items(self) -> "list[object]":
        return self._copy if isinstance(self._copy, list) else []

    def changed(self) -> bool:
        return _mark_of(_copy_of(self.container)) != self._mark

    def put_back(self) -> None:
        container, copy = self.container, self._copy
        if isinstance(copy, bytes):
            struct.pack_into("%ds" % len(copy), container, 0, copy)
        elif isinstance(container, list):
            container[:] = copy
        else:
            container.clear()
            half = len(copy) // 2
            container.update(zip(copy[:half], copy[half:]) if isinstance(container, dict) else copy)


class Containers:
    """`all` that a function reaches. Its code may be able to change those that are `writable`."""

    def __init__(self) -> None:
        self.all: "list[Contents]" = []
        self.writable: "list[Contents]" = []
        self.lost = False  # whether there may be more within reach by now
        self._undone: "list[tuple[Contents, Contents]]" = []  # as it was, and as it had become

    def changed(self) -> bool:
        return self.lost or any(map(Contents.changed, self.all))

    def catch_up(self) -> None:
        for contents in self.all:
            if contents.changed():
                contents.take()
                self.lost |= not all(map(is_fixed, contents.items()))

    def call_stands(self) -> bool:
        """A change during a call may be a timer's or a thread's.

        So it is undone, and is the function's own only if the next call makes it again. Otherwise
        it is made once more from here.
        """
        changed = [contents for contents in self.writable if contents.changed()]
        undone, self._undone = self._undone, []
        for before, after in undone:
            if before in changed:
                for contents in changed:
                    contents.put_back()
                raise Unfit(reach.CHANGES % before.name)
            after.put_back()
            before.take()
            self.lost = True
        for contents in changed:
            self._undone.append((contents, Contents(contents.name, contents.container)))
            contents.put_back()
        return not changed


def is_container(value: object) -> bool:
    if isinstance(value, (list, dict, set)):
        return True
    try:
        memoryview(value)
    except TypeError:
        return False
    return True


def _copy_of(container: object) -> "list[object] | bytes":
    if isinstance(container, dict):
        return list(container) + list(container.values())
    return list(container) if isinstance(container, (list, set)) else bytes(memoryview(container))


def _mark_of(copy: "list[object] | bytes") -> object:
    """Items go by identity, since to compare a stand-in is to note a step."""
    return copy if isinstance(copy, bytes) else list(map(id, copy))
