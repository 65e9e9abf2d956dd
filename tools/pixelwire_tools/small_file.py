"""Reads a file that should be small, so that a wrong one cannot fill the memory."""

import codecs
from pathlib import Path

from pixelwire_tools.errors import UsageError

KB, MB = 1 << 10, 1 << 20
MOST_JSON_BYTES = 64 * KB  # of one of ours on a board


def read(path: Path, most: int, kind: str) -> bytes:
    """A pipe or a device tells no size, so the limit is on what is read."""
    with path.open("rb") as file:
        content = file.read(most + 1)
    if len(content) > most:
        limit = f"{most // MB} MB" if most >= MB else f"{most // KB} kB"
        raise UsageError(f"at over {limit}, this is too large to be {kind}")
    return content


def text_of(raw: bytes) -> str:
    """However an editor saved it. Letters of a legacy code page come out as U+FFFD."""
    encoding = "utf-8-sig"
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    return raw.decode(encoding, errors="replace").lstrip("\ufeff").rstrip("\x1a\0")


def head(path: Path) -> str:
    """The start of a text file, whatever its size and encoding."""
    with path.open("rb") as file:
        return file.read(4 * KB).decode(errors="replace")
