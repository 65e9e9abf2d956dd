"""A file that was opened through a `Mount` (mounts.py)."""

# MicroPython's `io.IOBase` has no methods, unlike the one in the stubs.
# mypy: disable-error-code="override, operator"

import errno
import io

from machine import mem32

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

# What the firmware may ask of a stream.
_FLUSH = const(1)
_SEEK = const(2)
_CLOSE = const(4)
_BUFFER_SIZE = const(11)
_BUFFER_BYTES = const(255)  # the most that `import` reads at once


class File(io.IOBase):
    """Each of its methods runs through `call`."""

    def __init__(self, file: object, call: "Callable[..., object]") -> None:
        self._file, self._call = file, call

    def __getattr__(self, name: str) -> "Callable[..., object]":
        method = getattr(self._file, name)
        return lambda *arguments: self._call(method, *arguments)

    def __enter__(self) -> "File":
        return self

    def __iter__(self) -> "File":
        return self

    def __next__(self) -> object:
        return self._call(next, self._file)

    def ioctl(self, request: int, argument: int) -> int:
        """For the firmware's own code, such as `import` and `btree`."""
        if request == _SEEK:  # the argument is the address of an offset and a `whence`
            mem32[argument] = self.seek(mem32[argument], mem32[argument + 4])
        elif request == _FLUSH:
            self.flush()
        elif request == _CLOSE:
            self.close()
        else:
            return _BUFFER_BYTES if request == _BUFFER_SIZE else -errno.EINVAL
        return 0
