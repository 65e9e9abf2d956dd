"""What a list, a dict, a set or a buffer held at one time."""

# Which kind of container it is follows from the kind of copy.
# mypy: disable-error-code="attr-defined, index, arg-type, call-overload"

import struct

CHANGES = "it changes %s: do that outside, between frames, and only read it in the pattern"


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
