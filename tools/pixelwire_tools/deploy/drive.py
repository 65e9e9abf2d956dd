"""A CircuitPython board's file system, as the CIRCUITPY drive that the host has mounted."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from pixelwire_tools import small_file
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.deploy.plan import Step, fingerprint_of
from pixelwire_tools.errors import Failure

MARKER = "boot_out.txt"


class DriveFiles:
    def __init__(self, root: Path) -> None:
        self._root = root

    def runtime(self) -> Runtime:
        marker = self._root / MARKER
        text = small_file.head(marker) if marker.is_file() else ""
        match = re.search(r"CircuitPython (\S+) on [^;]*; (.*)", text)
        if not match:
            raise Failure(
                f"{self._root} is not a CIRCUITPY drive: no {MARKER} there names CircuitPython. "
                "Resetting the board writes that file again"
            )
        return Runtime("circuitpython", match[1], "", match[2].strip())

    def names(self) -> list[str]:
        return os.listdir(self._root)

    def scan(self, paths: list[str]) -> dict[str, str]:
        tops = [self._root / path for path in paths if (self._root / path).exists()]
        return {
            path.relative_to(self._root).as_posix(): "" if path.is_dir() else fingerprint_of(path)
            for top in tops
            for path in [top, *sorted(top.rglob("*"))]
        }

    def read(self, path: str) -> bytes:
        return (self._root / path).read_bytes()

    def write(self, path: str, content: bytes, sent: Callable[[int], None]) -> bool:
        with open(self._root / path, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        sent(len(content))
        return self.read(path) == content

    def make_folders(self, paths: list[str]) -> None:
        for path in paths:
            (self._root / path).mkdir(exist_ok=True)

    def apply(self, steps: list[Step]) -> None:
        for name, new_name in steps:
            path = self._root / name
            if new_name:
                path.replace(self._root / new_name)
            elif path.is_dir():
                for litter in (*path.glob("._*"), *path.glob(".DS_Store")):
                    litter.unlink()
                path.rmdir()
            else:
                path.unlink(missing_ok=True)  # macOS removes ._NAME along with NAME
            # The host would otherwise hold the change in its cache, and reorder it.
            self._flush(path.parent, (self._root / (new_name or name)).parent)

    @staticmethod
    def _flush(*folders: Path) -> None:
        for folder in set(folders) if os.name == "posix" else ():
            handle = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(handle)
            finally:
                os.close(handle)
