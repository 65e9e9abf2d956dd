"""Writes a file so that a power cut leaves either the old one or the new."""

import os

from . import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

_READ_ONLY = const(30)  # EROFS


def write(path: str, pieces: "Callable[[], Iterable[bytes]]") -> None:
    """Replace the file, whole or not at all. Raises ValueError with the cause."""
    try:
        try:
            _replace(path, pieces)
        except OSError as error:
            if error.args[0] != _READ_ONLY:
                raise
            _take_drive(path)
            _replace(path, pieces)
    except OSError as error:
        raise ValueError("%s cannot be written; the flash may be full (%s)" % (path, error))


def _replace(path: str, pieces: "Callable[[], Iterable[bytes]]") -> None:
    with open(path + ".new", "wb") as file:
        for piece in pieces():
            file.write(piece)
    getattr(os, "replace", os.rename)(path + ".new", path)


def _take_drive(path: str) -> None:
    """CircuitPython lets code write to its drive only while no computer has it."""
    try:
        import storage

        storage.remount("/", readonly=False)
    except (ImportError, RuntimeError):
        raise ValueError(path + " cannot be written while a computer has the drive: eject it")
