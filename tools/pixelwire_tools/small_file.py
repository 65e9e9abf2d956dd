"""Reads a file that should be small, so that a wrong one cannot fill the memory."""

from pathlib import Path

from pixelwire_tools.errors import UsageError

KB, MB = 1 << 10, 1 << 20


def read(path: Path, most: int, kind: str) -> bytes:
    """A pipe or a device tells no size, so the limit is on what is read."""
    with path.open("rb") as file:
        content = file.read(most + 1)
    if len(content) > most:
        limit = f"{most // MB} MB" if most >= MB else f"{most // KB} kB"
        raise UsageError(f"at over {limit}, this is too large to be {kind}")
    return content


def head(path: Path) -> str:
    """The start of a text file, whatever its size and encoding."""
    with path.open("rb") as file:
        return file.read(4 * KB).decode(errors="replace")
