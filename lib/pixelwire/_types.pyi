"""Names for the type checker. Boards never see this file."""

from array import array
from collections.abc import Callable, Generator, Iterator, Sequence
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
Line: TypeAlias = Callable[[int], object]  # sets a pin
Kernel = TypeVar("Kernel")
One = TypeVar("One")
Other = TypeVar("Other")

class AddressSpace(Protocol):
    """A `machine.mem32`."""

    def __setitem__(self, address: int, value: int) -> None: ...

class Bus(Protocol):
    """A `machine.SPI` or a `busio.SPI`."""

    def write(self, data: ReadOnly, /) -> object: ...
    def deinit(self) -> None: ...

class Drawing(Protocol):
    """An effect, ours or the user's."""

    def draw(self, ms: int, /) -> object: ...

# An effect's name, its class, itself, or a pattern's function.
Playable: TypeAlias = str | type | Drawing | Callable[..., object]

EachFrame: TypeAlias = Callable[[float], object]
# Machine code. It takes a zero, where its LEDs start and stop, and buffers. It counts the doubtful.
Stage: TypeAlias = Callable[[int, int, int, list[object]], int]
# A compiled pattern's Python. It is sent each frame's time, and says whether more than that has
# changed. It gives None when something has changed that its engine does not allow for.
Run: TypeAlias = Generator[int | None, int, None]
Frames: TypeAlias = Callable[[object, object, object, list[object]], Run]

class Scattered(Protocol):
    """The places of a canvas's LEDs."""

    def __iter__(self) -> Iterator[tuple[float, float, float]]: ...
    def part(self, start: int, stop: int) -> Scattered: ...
    def flat(
        self, name: str, canvas: Surface, make: Callable[..., Drawing], /
    ) -> Drawing | None: ...

class Surface(Protocol):
    """A canvas."""

    buf: memoryview
    bpp: int
    count: int

class Engine(Protocol):
    """What paints each LED of a compiled pattern."""

    buffers: list[object]  # the tables come first
    doubtful: list[int]  # the LEDs that the pattern's function must paint again

    @property
    def numbers(self) -> object: ...
    def paint(self, changed: int) -> None: ...

class Stored(Protocol):
    """Where a function's bytecode lies."""

    def stream(self) -> Iterator[int]: ...
    def name(self, index: int) -> str: ...
    def constant(self, index: int) -> object: ...
    def child(self, index: int) -> Stored: ...

class Scale(Protocol):
    """Whether a pattern's tuples of ints run to 255."""

    in_bytes: bool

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

class Timekeeper(Protocol):
    """The schedule's alarm."""

    revision: int

    @property
    def minute(self) -> int | None: ...
    @property
    def offset(self) -> int | None: ...

class Network(Protocol):
    """Wi-Fi, or the simulator's loopback."""

    @property
    def address(self) -> str | None: ...
    def mac(self) -> str: ...
    def rssi(self) -> int: ...
    def name_server(self) -> str: ...
    def announce(self, port: int) -> None: ...
