"""JSON files on a board, read as editors save them. whole_file.py writes them."""

import json
import os

from . import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    Table = dict[str, Any]  # as JSON gives it: each value is checked where it is used

SCHEDULE = "pixelwire-schedule.json"  # here, so that to look for it loads nothing more
_UTF8_MARK = b"\xef\xbb\xbf"
_PADDING = " \t\r\n\0\x1a"  # 0x1A ended a file in DOS


class NewerFormat(ValueError):
    """The file is sound, and is for a later release to read."""


def read(path: str, newest: int) -> "Table | None":
    """The file's object, or None with no file. Raises ValueError with the cause."""
    content = _content(path)
    if content is not None:
        return parse(content, path, newest)
    try:
        # FAT renames by removing the old file first, and a cut may fall between the two.
        return parse(_content(path + ".new") or b"", path, newest)
    except ValueError:
        return None


def exists(path: str) -> bool:
    names = os.listdir()
    return path in names or path + ".new" in names


def parse(content: bytes, path: str, newest: int) -> "Table":
    try:
        text = decode(content)
    except UnicodeError:
        raise ValueError(path + " is not UTF-8 text: save it as that")
    try:
        table = json.loads(text)
    except (ValueError, RuntimeError):  # the second from nesting too deep for the stack
        raise ValueError(path + " is not valid JSON")
    if not (isinstance(table, dict) and isinstance(table.get("format"), int)):
        raise ValueError(path + ' has no "format" number')
    if table["format"] > newest:
        raise NewerFormat("%s has format %d, from a newer pixelwire" % (path, table["format"]))
    return table


def decode(content: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark. Boards have no codec for either mark."""
    if content[:2] in (b"\xff\xfe", b"\xfe\xff") or b"\0" in content[:2]:
        high = 0 if content[0] in (0, 0xFE) else 1
        units = range(0, len(content) - 1, 2)
        codes = (content[at + high] << 8 | content[at + 1 - high] for at in units)
        # Past ASCII, JSON's own escapes can say it.
        letters = [chr(c) if c < 128 else "\\u%04x" % c for c in codes if c != 0xFEFF]
        return "".join(letters).strip(_PADDING)
    while content.startswith(_UTF8_MARK):
        content = content[len(_UTF8_MARK) :]
    return content.decode().strip(_PADDING)


def _content(path: str) -> "bytes | None":
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return None
