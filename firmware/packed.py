"""Deploy puts this at the start of the package's `__init__` where it has packed the modules.

A board gives each file 4 kB of flash, and most RP2040 boards have too few of those. So the modules
are in one file, which this offers to `import` as a read-only folder. The file starts with pages of
equal size, and a name's checksum picks its page. There it has a line such as "/strip.mpy 4096 900",
with its place and size; a folder's has no suffix. The file is always replaced with this code.
"""

import gc
import io
import sys
import time
from binascii import crc32

import vfs
from micropython import const, stack_use

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import BinaryIO

_PAGES = const(64)
_PAGE_BYTES = const(512)
_FOLDER = const(0x4000)
_FILE = const(0x8000)
_ENOENT = const(2)
# A collection takes as long as loading a module. So just after power-on, while the LEDs are still
# dark, there are fewer of them. Later modules fill the gaps that this leaves.
_POWER_ON = const(0)
_HURRY_MS = const(1500)
_BETWEEN_COLLECTIONS = const(6)  # modules
# The firmware checks the stack at each call, but not while it reads a file. The heap comes next.
_DEEPEST = const(6800)  # bytes in use


class _Pack:
    def __init__(self, path: str) -> None:
        self._path = path
        self._stem, self._line = "", [""]  # an import asks after one name several times
        self._file: "BinaryIO | None" = None  # from finding a file until it is opened
        self._fault: "BaseException | None" = None
        self._opened = 0

    def mount(self, _read_only: bool, _format: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def ilistdir(self, _path: str) -> object:
        return iter(())

    def stat(self, path: str) -> "tuple[int, ...] | None":
        try:
            found = path == "/" or self._find(path)
        except (KeyboardInterrupt, MemoryError, RuntimeError) as error:
            # `import` takes any error from here for a missing file, but passes on one from `open`.
            self._fault, found = error, path.endswith(".mpy")
        if not found:
            raise OSError(_ENOENT)
        return (_FILE if "." in path else _FOLDER, 0, 0, 0, 0, 0, 0, 0, 0, 0)

    def open(self, path: str, _mode: str) -> object:
        fault, self._fault = self._fault, None
        if isinstance(fault, KeyboardInterrupt) or not self._find(path):
            raise fault or OSError(_ENOENT)
        self._opened += 1
        hurried = 0 <= time.ticks_diff(time.ticks_ms(), _POWER_ON) < _HURRY_MS
        if not (hurried and self._opened % _BETWEEN_COLLECTIONS):
            gc.collect()  # or what modules keep lies all over the heap, and no buffer fits between
        file, self._file = self._file or open(self._path, "rb"), None
        file.seek(int(self._line[1]))
        if path.endswith(".mpy"):
            return file  # the loader stops at the module's end
        with file:
            return io.BytesIO(file.read(int(self._line[2])))

    def _find(self, path: str) -> bool:
        if stack_use() > _DEEPEST and sys.platform == "rp2":
            raise RuntimeError("not enough stack to load %s: use fewer nested calls" % path)
        stem = path.partition(".")[0]
        if stem != self._stem:
            file, self._file = self._file or open(self._path, "rb"), None
            file.seek(crc32(stem) % _PAGES * _PAGE_BYTES)
            page, self._file = file.read(_PAGE_BYTES).decode(), file
            at = max(page.find("\n%s." % stem), page.find("\n%s " % stem)) + 1
            self._stem, self._line = stem, page[at : page.find("\n", at)].split(" ")
        return path == self._line[0]


__path__ = "/.pw"  # type: ignore[assignment]  # on MicroPython it is one folder
try:
    vfs.mount(_Pack("/lib/pixelwire/modules.pack"), __path__)  # type: ignore[call-overload]
except OSError:
    pass  # an earlier import has mounted it
