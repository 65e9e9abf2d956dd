"""Tells the scheduler when other code is inside an RP2's file system.

There, each read or write of flash runs any timer that is due, in the middle of littlefs, which
cannot be entered twice. Services open files from the timer. So each file system is mounted
again behind a `Mount`, which passes every call on and is `busy` meanwhile.
"""

# Only MicroPython has `vfs`, and its stubs lack the call that lists the mounts.
# mypy: disable-error-code="import-not-found, call-overload, attr-defined"

import os

import vfs

from .. import __path__ as _package
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol

    class Holdable(Protocol):
        held: int

        def __enter__(self) -> None: ...
        def __exit__(self, _kind: object, _error: object, _trace: object) -> None: ...


class Mount:
    """While the scheduler is held no step can start, so a call goes straight through."""

    def __init__(self, system: object, scheduler: "Holdable") -> None:
        self._system, self._scheduler, self.busy = system, scheduler, False
        self._file_class: "Callable[..., object] | None" = None

    def mount(self, _read_only: bool, _format: bool) -> None:
        pass  # the system itself is mounted already

    def __getattr__(self, name: str) -> object:
        method = getattr(self._system, name)
        if self._scheduler.held:
            return method
        if name == "open":
            return self._open
        if name == "ilistdir":  # which reads flash as it goes
            return lambda path: iter(self._call(lambda: list(method(path))))
        return lambda *arguments: self._call(method, *arguments)

    def _open(self, path: str, mode: str) -> object:
        if not self._file_class:
            with self._scheduler:  # or the import would come back here
                from .mounted_file import File

            self._file_class = File
        return self._file_class(self._call(self._system.open, path, mode), self._call)

    def _call(self, function: "Callable[..., object]", *arguments: object) -> object:
        try:
            self.busy = True
            return function(*arguments)
        finally:
            self.busy = False


def remount(scheduler: "Holdable") -> "list[Mount]":
    """The flash, and the pack of the library's modules on it."""
    mounts, folder = [], os.getcwd()
    for system, point in vfs.mount():
        if point in ("/", _package):
            mounts.append(Mount(system, scheduler))
            vfs.umount(point)
            vfs.mount(mounts[-1], point)
    os.chdir(folder)
    return mounts
