"""Deploy puts this at the start of the package's `__init__` where it has packed the modules.

A board gives each file 4 kB of flash, and most RP2040 boards have too few of those. So the modules
are in one file, which this offers to `import` as a read-only folder. The file has a count of
records, the records in order of name, and then the contents. It is always replaced with this code.
"""

import gc
import io
import struct

import vfs
from micropython import const

_RECORD = "<48s4sII"  # a path with no suffix, padded with spaces; its suffix; its place and size
_RECORD_BYTES = const(60)
_COUNT_BYTES = const(2)
_FOLDER = const(0x4000)
_FILE = const(0x8000)
_ENOENT = const(2)


class _Pack:
    def __init__(self, path: str) -> None:
        self._path = path
        self._last = (b"", b"", 0, 0)  # an import asks after one name several times

    def mount(self, _read_only: bool, _format: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def ilistdir(self, _path: str) -> object:
        return iter(())

    def stat(self, path: str) -> "tuple[int, ...]":
        size = self._find(path)[1] if path.strip("/") else 0
        return (_FILE if "." in path else _FOLDER, 0, 0, 0, 0, 0, size, 0, 0, 0)

    def open(self, path: str, _mode: str) -> object:
        place, size = self._find(path)
        gc.collect()  # or what the modules keep lies all over the heap, and no buffer fits between
        file = open(self._path, "rb")
        file.seek(place)
        if path.endswith(".mpy"):
            return file  # the loader stops at the module's end
        with file:
            return io.BytesIO(file.read(size))

    def _find(self, path: str) -> "tuple[int, int]":
        stem, _, suffix = path.partition(".")
        name = ("%-48s" % stem).encode()
        if self._last[0] != name:
            self._search(name)
        if self._last[:2] != (name, ("%-4s" % suffix).encode()):
            raise OSError(_ENOENT)
        return self._last[2:]

    def _search(self, name: bytes) -> None:
        with open(self._path, "rb") as file:
            low, high = 0, int.from_bytes(file.read(_COUNT_BYTES), "little")
            while low < high and self._last[0] != name:
                middle = (low + high) // 2
                file.seek(_COUNT_BYTES + middle * _RECORD_BYTES)
                self._last = struct.unpack(_RECORD, file.read(_RECORD_BYTES))  # type: ignore[assignment]
                low, high = (middle + 1, high) if self._last[0] < name else (low, middle)


__path__ = "/.pixelwire"  # type: ignore[assignment]  # on MicroPython it is one folder
try:
    vfs.mount(_Pack("/lib/pixelwire/modules.pack"), __path__)  # type: ignore[call-overload]
except OSError:
    pass  # an earlier import has mounted it
