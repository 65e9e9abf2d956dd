"""Names for the type checker. Boards never see this file."""

from array import array
from collections.abc import Callable, Sequence
from socket import socket as Socket
from typing import Protocol, TypeAlias, TypeVar

Bytes: TypeAlias = bytearray | memoryview
ReadOnly: TypeAlias = bytes | bytearray | memoryview
Words: TypeAlias = array[int]
Numbers: TypeAlias = array[int] | memoryview
Colour: TypeAlias = int | str | Sequence[float]
Balance: TypeAlias = Colour | None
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

# An effect's name, its class, itself, or a pattern's function.
Playable: TypeAlias = str | type | Drawing | Callable[..., object]

class Picture(Protocol):
    """A `framebuf.FrameBuffer`, or anything else with RGB565 pixels."""

    def pixel(self, x: int, y: int, /) -> int | None: ...

class Port(Protocol):
    """A serial port whose `readinto` does not wait."""

    def readinto(self, buffer: bytearray, /) -> int | None: ...
    def write(self, data: bytes, /) -> object: ...

class FrameSource(Protocol):
    """What an output needs of whatever fills its frames: an encoder, or a drop-in's bytes."""

    count: int  # LEDs in a lane

    def new_frame(self) -> bytearray: ...
    def rehearse(self, frame: bytearray) -> None: ...
    def encode(self, frame: bytearray) -> int: ...
    def recover(self) -> None: ...
    def asleep(self) -> int: ...
    def assume_asleep(self) -> None: ...

class Feed(Protocol):
    """Where a receiver's packets come from."""

    def read(self) -> bool: ...
    def close(self) -> None: ...

class SocketPool(Protocol):
    """The `socket` module, or CircuitPython's `SocketPool`."""

    AF_INET: int
    SOCK_DGRAM: int
    IP_ADD_MEMBERSHIP: int

    def socket(self, family: int, kind: int, /) -> Socket: ...
    def getaddrinfo(self, host: str, port: int, /) -> list[tuple[tuple[str, int], ...]]: ...

class Network(Protocol):
    """Wi-Fi, or the simulator's loopback."""

    @property
    def address(self) -> str | None: ...
    def mac(self) -> str: ...
    def rssi(self) -> int: ...
    def announce(self, port: int) -> None: ...
