"""Names for the type checker. Boards never see this file."""

from array import array
from collections.abc import Sequence
from typing import Protocol, TypeAlias, TypeVar

Bytes: TypeAlias = bytearray | memoryview
ReadOnly: TypeAlias = bytes | bytearray | memoryview
Words: TypeAlias = array[int]
Colour: TypeAlias = int | Sequence[int]
Balance: TypeAlias = int | Sequence[float] | None
Window: TypeAlias = tuple[int, int, int]  # shortest, nominal and longest, in ns
Pin: TypeAlias = object  # a GPIO number, or the platform's own pin object
Kernel = TypeVar("Kernel")

class Bus(Protocol):
    """A `machine.SPI` or a `busio.SPI`."""

    def write(self, data: ReadOnly, /) -> object: ...
    def deinit(self) -> None: ...

class Drawing(Protocol):
    """An effect, ours or the user's."""

    def draw(self, ms: int, /) -> object: ...

class Picture(Protocol):
    """A `framebuf.FrameBuffer`, or anything else with RGB565 pixels."""

    def pixel(self, x: int, y: int, /) -> int | None: ...

class Storable(Protocol):
    """What the `store` kernel needs of a row of pixels."""

    extent: tuple[memoryview, int, int]
    auto_write: bool

    def store_checked(self, index: int | slice, value: Colour | Sequence[Colour]) -> None: ...
    def show(self) -> None: ...

class Port(Protocol):
    """A serial port whose `readinto` does not wait."""

    def readinto(self, buffer: bytearray, /) -> int | None: ...
    def write(self, data: bytes, /) -> object: ...
