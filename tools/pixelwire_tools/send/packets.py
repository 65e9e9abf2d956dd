"""One frame of pixels as each protocol's packets. Nothing here opens a port."""

import struct
import uuid
from collections.abc import Iterator
from dataclasses import dataclass

from pixelwire.kernels.portable.packets import fletcher

_DDP_BYTES = 1440  # whole pixels of either width
# The same in every run, so that a receiver does not take the next run for a rival source.
_CID = uuid.uuid5(uuid.NAMESPACE_OID, "pixelwire send").bytes
_SYNC_UNIVERSE = 63999
_WLED_BYTES = 1468  # 489 RGB LEDs or 367 RGBW, behind four bytes of header
_WLED_SECONDS = 3  # how long a board keeps the picture
FIRST_UNIVERSE = {"e131": 1, "artnet": 0}
LAST_UNIVERSE = {"e131": 63999, "artnet": 32767}


@dataclass
class Packer:
    """With `sync`, a frame's last packet has no pixels, and tells boards to show, where the
    protocol has such a packet.
    """

    protocol: str
    channels: int = 3
    universe: int | None = None
    sync: bool = False
    _count: int = 0

    def frame(self, pixels: bytes) -> list[bytes]:
        self._count += 1
        return list(getattr(self, f"_{self.protocol}")(pixels))

    def universes(self, size: int) -> range:
        first = FIRST_UNIVERSE[self.protocol] if self.universe is None else self.universe
        return range(first, first - -size // self._universe_size)

    @property
    def _universe_size(self) -> int:
        return 512 // self.channels * self.channels

    def _split(self, pixels: bytes) -> Iterator[tuple[int, bytes]]:
        size = self._universe_size
        for index, universe in enumerate(self.universes(len(pixels))):
            yield universe, pixels[index * size : (index + 1) * size]

    def _adalight(self, pixels: bytes) -> Iterator[bytes]:
        yield b"Ada" + self._serial_count(pixels) + pixels

    def _awa(self, pixels: bytes) -> Iterator[bytes]:
        sums = bytearray(4)
        fletcher(sums, pixels, 0, len(pixels))
        check = sums[:2] + sums[2:3].replace(b"A", b"\xaa")
        yield (
            (b"AWa" if self.channels == 4 else b"Awa") + self._serial_count(pixels) + pixels + check
        )

    def _serial_count(self, pixels: bytes) -> bytes:
        high, low = divmod(len(pixels) // self.channels - 1, 256)
        return bytes((high, low, high ^ low ^ 0x55))

    def _ddp(self, pixels: bytes) -> Iterator[bytes]:
        kind = 0x1B if self.channels == 4 else 0x0B
        sequence = (self._count - 1) % 15 + 1
        for at in range(0, len(pixels), _DDP_BYTES):
            data = pixels[at : at + _DDP_BYTES]
            push = not self.sync and at + _DDP_BYTES >= len(pixels)
            yield struct.pack(">4BIH", 0x40 | push, sequence, kind, 1, at, len(data)) + data
        if self.sync:
            yield struct.pack(">4BIH", 0x41, sequence, kind, 1, 0, 0)

    def _wled(self, pixels: bytes) -> Iterator[bytes]:
        white = self.channels == 4
        size = _WLED_BYTES // self.channels * self.channels
        if len(pixels) <= size:  # DRGB or DRGBW, which every version of WLED takes
            yield bytes((2 + white, _WLED_SECONDS)) + pixels
            return
        for at in range(0, len(pixels), size):  # DNRGB or DNRGBW
            head = struct.pack(">BBH", 4 + white, _WLED_SECONDS, at // self.channels)
            yield head + pixels[at : at + size]

    def _artnet(self, pixels: bytes) -> Iterator[bytes]:
        sequence = (self._count - 1) % 255 + 1
        for universe, data in self._split(pixels):
            data += bytes(len(data) % 2)
            head = b"Art-Net\0\0\x50\0\x0e" + struct.pack("<BxH", sequence, universe)
            yield head + struct.pack(">H", len(data)) + data
        if self.sync:
            yield b"Art-Net\0\0\x52\0\x0e\0\0"

    def _e131(self, pixels: bytes) -> Iterator[bytes]:
        sequence, sync = self._count % 256, _SYNC_UNIVERSE * self.sync
        for universe, data in self._split(pixels):
            levels = _layer(struct.pack(">BBHHHx", 2, 0xA1, 0, 1, len(data) + 1) + data)
            framing = struct.pack(">I64sBHBxH", 2, b"pixelwire", 100, sync, sequence, universe)
            yield _root(4, framing + levels)
        if sync:
            yield _root(8, struct.pack(">IBHxx", 1, sequence, sync))


def _layer(body: bytes) -> bytes:
    return struct.pack(">H", 0x7000 | len(body) + 2) + body


def _root(vector: int, framing: bytes) -> bytes:
    return b"\0\x10\0\0ASC-E1.17\0\0\0" + _layer(struct.pack(">I", vector) + _CID + _layer(framing))
