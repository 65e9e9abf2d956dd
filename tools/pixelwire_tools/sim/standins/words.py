"""Viper's types on the host: 32-bit words, and pointers into buffers."""

from collections import OrderedDict
from typing import cast

from pixelwire_tools.sim.standins.absent import Absent

_WORD = 1 << 32
_RAM = range(0x2000_0000, 0x4000_0000, 1 << 22)  # where buffers seem to start


class Pointer:
    """It reads and writes items of `size` bytes, from `offset` bytes into a buffer."""

    def __init__(self, buffer: object, offset: int, size: int) -> None:
        self.buffer, self.offset, self._size = buffer, offset, size
        source = buffer.encode() if isinstance(buffer, str) else buffer
        self._bytes = memoryview(cast(bytes, source)).cast("B")

    def __getitem__(self, index: int) -> int:
        return int.from_bytes(self._bytes[self._item(index)], "little", signed=self._size == 4)

    def __setitem__(self, index: int, value: int) -> None:
        low_bytes = value % (1 << 8 * self._size)
        self._bytes[self._item(index)] = low_bytes.to_bytes(self._size, "little")

    def _item(self, index: int) -> slice:
        at = self.offset + index * self._size
        if not 0 <= at <= len(self._bytes) - self._size:
            raise IndexError(
                f"byte {at} is outside a buffer of {len(self._bytes)}: a board would not notice"
            )
        return slice(at, at + self._size)


class Casts:
    """A buffer gets an address when a script asks for one, and the latest keep theirs."""

    def __init__(self) -> None:
        self._buffers: OrderedDict[int, object] = OrderedDict()  # by address

    def to_uint(self, value: object) -> int:
        if isinstance(value, int):
            return value % _WORD
        if isinstance(value, float):
            raise TypeError("can't convert float to int")
        pointer = self._pointer(value, 1)
        return self._address(pointer.buffer) + pointer.offset

    def to_int(self, value: object) -> int:
        return (self.to_uint(value) + _WORD // 2) % _WORD - _WORD // 2

    def to_ptr8(self, value: object) -> Pointer:
        return self._pointer(value, 1)

    def to_ptr16(self, value: object) -> Pointer:
        return self._pointer(value, 2)

    def to_ptr32(self, value: object) -> Pointer:
        return self._pointer(value, 4)

    to_ptr = to_ptr8

    def _pointer(self, value: object, size: int) -> Pointer:
        if isinstance(value, Pointer):
            return Pointer(value.buffer, value.offset, size)
        if not isinstance(value, int):
            return Pointer(value, 0, size)
        offset = value % _RAM.step
        if value - offset not in self._buffers:
            raise Absent(f"memory or register at {value % _WORD:#010x}")
        return Pointer(self._buffers[value - offset], offset, size)

    def _address(self, buffer: object) -> int:
        known = [address for address, one in self._buffers.items() if one is buffer]
        free = [address for address in _RAM if address not in self._buffers]
        address = (known or free or list(self._buffers))[0]
        self._buffers[address] = buffer
        self._buffers.move_to_end(address)
        return address
