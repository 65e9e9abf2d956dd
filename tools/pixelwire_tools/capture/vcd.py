"""Value change dumps. pyvcd's reader works a byte at a time, too slowly for a million edges."""

import re
from array import array
from collections import deque
from collections.abc import Iterator
from itertools import islice, takewhile
from typing import TextIO

import numpy as np

from pixelwire_tools.capture.capture import Capture, Collector
from pixelwire_tools.capture.text import stated_sample_ns, unit_ns, words_of
from pixelwire_tools.errors import UsageError

_MOST_WORDS = 1000  # of one section


def read(file: TextIO) -> Capture:
    tokens = words_of(file)
    names, unit, sample_ns = _header(tokens)
    changes = {code: (array("d"), bytearray()) for code in names}
    start, now, token = None, 0.0, ""
    try:
        for token in tokens:
            kind = token[0]
            if kind == "#":
                time = float(int(token[1:]))
                if start is None:
                    start = time
                elif time < now:
                    raise ValueError
                now = time
                continue
            if kind in "01xzXZ":
                code, high = token[1:], kind == "1"
            elif kind in "bBrRsS":
                code, high = next(tokens, ""), token[-1] == "1"
            elif kind == "$":
                if token == "$comment":
                    _section(tokens)
                continue
            else:
                raise ValueError
            if code in changes:
                times, levels = changes[code]
                times.append(now)
                levels.append(high)
    except (ValueError, OverflowError):
        # An export that was cut off may end in half a timestamp.
        if next(tokens, None) is not None:
            raise UsageError(f"{token[:40]!r} is neither a later time nor a value") from None

    start = start or 0
    collector = Collector(list(names.values()))
    for column, (times, levels) in enumerate(changes.values()):
        at = np.maximum(np.frombuffer(times), start)
        settled = np.diff(at, append=np.inf) > 0  # of several values at one time, the last
        collector.add(column, at[settled], np.frombuffer(levels, bool)[settled])
    return Capture(collector.channels(unit), start * unit, now * unit, sample_ns, unit)


def _header(tokens: Iterator[str]) -> tuple[dict[str, str], float, float | None]:
    """The names of the one-bit signals by their codes, the unit of time and the sample period."""
    names: dict[str, str] = {}
    unit = sample_ns = None
    for token in tokens:
        if not token.startswith("$"):
            continue
        words = _section(tokens)
        if token == "$enddefinitions":
            break
        if token == "$var" and len(words) > 3 and words[1] == "1":
            names.setdefault(words[2], " ".join(words[3:]))
        elif token == "$timescale" and (
            match := re.fullmatch(r"(\d+(?:\.\d+)?)(\D+)", "".join(words))
        ):
            unit = float(match[1]) * (unit_ns(match[2]) or 0)
        elif token == "$comment":
            sample_ns = stated_sample_ns(" ".join(words)) or sample_ns
    if not unit:
        raise UsageError("it has no $timescale, such as `$timescale 1 ns $end`")
    return names, unit, sample_ns


def _section(tokens: Iterator[str]) -> list[str]:
    words = takewhile(lambda token: token != "$end", tokens)
    kept = list(islice(words, _MOST_WORDS))
    deque(words, maxlen=0)  # skips the rest
    return kept
