"""Times an effect's import and its constructor on a board. bench/building.py calls these."""

import gc
import io
import sys
import time

import vfs

from pixelwire import effects
from pixelwire.layout import Matrix
from pixelwire.pixels import Pixels

_FILE = 0x8000
_CLOSE = 4
_ENOENT = 2

strip = Pixels(memoryview(bytearray(3 * 300)), 3)
matrix = Matrix(Pixels(memoryview(bytearray(3 * 256)), 3), 16, 16, serpentine=True)


class Watched(io.IOBase):  # type: ignore[name-defined]  # the stubs lack it
    """A module's file. It is closed when it has been read and is about to run."""

    def __init__(self, path: str) -> None:
        with open(path, "rb") as file:
            self.readinto = io.BytesIO(file.read()).readinto
        self.closed_us = time.ticks_us()

    def ioctl(self, request: int, _argument: int) -> int:
        if request == _CLOSE:
            self.closed_us = time.ticks_us()
        return 0


class Folder:
    def __init__(self, file: Watched) -> None:
        self._file = file

    def mount(self, _read_only: bool, _format: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def stat(self, path: str) -> "tuple[int, ...]":
        if not path.endswith(".mpy"):
            raise OSError(_ENOENT)
        return (_FILE,) + (0,) * 9

    def open(self, _path: str, _mode: str) -> Watched:
        return self._file


def body(name: str) -> int:
    """Microseconds to run a module again, with all that it imports loaded."""
    module = "pixelwire.effects." + name
    __import__(module)
    forget(name)
    watched = Watched("/lib/pixelwire/effects/%s.mpy" % name)
    vfs.mount(Folder(watched), "/watched")  # type: ignore[call-overload]
    path, effects.__path__ = effects.__path__, "/watched"  # type: ignore[assignment]
    gc.collect()
    __import__(module)
    taken = time.ticks_diff(time.ticks_us(), watched.closed_us)
    effects.__path__ = path
    vfs.umount("/watched")
    return taken


def build(name: str, title: str) -> "list[tuple[int, int]]":
    """On the strip and on the matrix: microseconds, and the bytes that it took and gave back."""
    kind = getattr(sys.modules["pixelwire.effects." + name], title)
    found = []
    for view in (strip, matrix):
        view.canvas.pull()  # a view makes its canvas only once
        gc.collect()
        began = time.ticks_us()
        _kept = kind(view)
        taken, most = time.ticks_diff(time.ticks_us(), began), gc.mem_alloc()
        gc.collect()
        found.append((taken, most - gc.mem_alloc()))
        _kept = None
    forget(name)
    return found


def forget(name: str) -> None:
    del sys.modules["pixelwire.effects." + name]
    delattr(effects, name)
