"""What the kernels that stand in for `[]` need of a row. Boards never see this file."""

from collections.abc import Sequence
from typing import Protocol, TypeAlias

class Shown(Protocol):
    auto_write: bool

    def show(self) -> None: ...

# `portable/store.py` describes these.
Grid: TypeAlias = tuple[range, range]
Extent: TypeAlias = tuple[memoryview, int, Sequence[int], Grid | None, Shown]
Read: TypeAlias = tuple[int, ...] | list[tuple[int, ...]]

class Storable(Protocol):
    extent: Extent

    def store_checked(self, index: object, value: object) -> None: ...

class Loadable(Protocol):
    extent: Extent

    def load_checked(self, index: object) -> Read: ...

class Ordered(Protocol):
    """MicroPython's `NeoPixel`, whose user may change any of these at any time."""

    buf: bytearray
    bpp: int
    ORDER: Sequence[int]
