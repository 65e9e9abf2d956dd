"""Text files and figures, as people and their programs write them."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import TextIO

from pixelwire_tools.errors import UsageError

HEAD = 1 << 16  # enough of a file to tell what it is, and more than any row or word takes
_PREFIXES = {"femto": "f", "pico": "p", "nano": "n", "micro": "u", "milli": "m", "": ""}
_NS = {"f": 1e-6, "p": 1e-3, "n": 1.0, "u": 1e3, "µ": 1e3, "μ": 1e3, "m": 1e6, "": 1e9}
_UNIT = re.compile(rf"(?:({'|'.join(_PREFIXES)})seconds?|([{''.join(_NS)}]?)s(?:ecs?)?)", re.I)
_RATE = re.compile(r"(\d+(?:[.,]\d+)?(?:e\+?\d{1,2})?)\s*([kmg]?)(hz|sa?/s|sps)?", re.I)


def open_text(path: Path) -> TextIO:
    """Open a file in whichever encoding and line ending it was saved with."""
    with path.open("rb") as file:
        head = file.read(HEAD)
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif head[:8].count(0) == 4:
        encoding = "utf-16-le" if head[0] else "utf-16-be"
    else:
        try:
            codecs.getincrementaldecoder("utf-8")().decode(head)
            encoding = "utf-8-sig"
        except UnicodeDecodeError:
            encoding = "cp1252"
    return path.open(encoding=encoding, errors="replace")


def lines_of(file: TextIO) -> Iterator[str]:
    """As iterating over the file, which would read a line of any length whole."""

    def blocks() -> Iterator[io.StringIO]:
        while block := file.read(HEAD):
            rest = file.readline(HEAD)
            if len(rest) == HEAD:
                raise UsageError("it has a line far too long to be a row of a capture")
            yield io.StringIO(block + rest)

    return chain.from_iterable(blocks())


def words_of(file: TextIO) -> Iterator[str]:
    """The file's words, however long its lines are."""
    cut = ""
    while block := file.read(HEAD):
        words = (cut + block).split()
        cut = "" if block[-1].isspace() else words.pop()
        if len(cut) > HEAD:
            raise UsageError("it has a word far too long to belong in a capture")
        yield from words
    yield from cut.split()


def unit_ns(text: str) -> float | None:
    """The size of a unit of time such as `us` or `milliseconds`."""
    match = _UNIT.fullmatch(text.strip())
    if match is None:
        return None
    return _NS[match[2].lower() if match[1] is None else _PREFIXES[match[1].lower()]]


def sample_ns(rate: str) -> float | None:
    """The period of a sample rate such as `24 MHz`, `24M` or `24000000`."""
    match = _RATE.fullmatch(rate.strip())
    if match is None:
        return None
    hz = float(match[1].replace(",", ".")) * 1000.0 ** " kmg".index(match[2].lower() or " ")
    return 1e9 / hz if hz else None


def stated_sample_ns(comment: str) -> float | None:
    """The sample period in a comment, as sigrok and others word it."""
    match = re.search(rf"(?:sample ?rate\W*|channels at )({_RATE.pattern})", comment, re.I)
    return sample_ns(match[1]) if match else None
