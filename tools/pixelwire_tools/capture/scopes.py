"""The oscilloscope exports whose headings do not line up with their columns."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from pixelwire_tools.capture.heading import Heading, cells, delimiter_of, is_filler, number

_TEKTRONIX_TIME, _TEKTRONIX_VOLTS = 3, 4


def read_heading(lines: Iterator[str]) -> tuple[Heading | None, Iterator[str]]:
    """The heading if it is one of these, and the lines that are still to be read."""
    top = list(islice(lines, 20))
    filled = [index for index, line in enumerate(top) if not is_filler(line)]
    for index, following in zip(filled, filled[1:], strict=False):
        delimiter = delimiter_of(top[index])
        first, second = cells(top[index], delimiter), cells(top[following], delimiter)
        for layout in (_rigol_increment, _rigol_tinc, _tektronix):
            with suppress(ValueError, IndexError):
                names, sample_ns, heading_rows = layout(first, second)
                start = filled[filled.index(index) + heading_rows]
                text, width = "".join(top[:start]), max(len(first), len(second))
                heading = Heading(text, delimiter, width, names, top[start], sample_ns)
                return heading, chain(top[start + 1 :], lines)
    return None, chain(top, lines)


# The columns' names, the sample period, and how many rows are heading. ValueError if no match.
_Layout = tuple[dict[int, str], float | None, int]


def _rigol_increment(first: list[str], second: list[str]) -> _Layout:
    """`X,CH1,Start,Increment`, with those two values in the second row only."""
    titles = [title.lower() for title in first]
    start, increment = titles.index("start"), titles.index("increment")
    names = ["sample" if title.lower() == "x" else title for title in first[:start]]
    return dict(enumerate(names)), _period_ns(second[increment]), 2


def _rigol_tinc(first: list[str], _second: list[str]) -> _Layout:
    """`CH1V,t0 =-1e-3,tInc = 2e-8`, above voltages alone."""
    (step,) = [match[1] for title in first if (match := re.match(r"tInc *=(.*)", title, re.I))]
    names = {column: title for column, title in enumerate(first) if title and "=" not in title}
    return names, _period_ns(step.strip().rstrip("s")), 1


def _tektronix(first: list[str], _second: list[str]) -> _Layout:
    """The settings stand to the left of the first rows of figures."""
    if first[0].lower() != "record length":
        raise ValueError
    number(first[_TEKTRONIX_TIME]), number(first[_TEKTRONIX_VOLTS])
    return {_TEKTRONIX_TIME: "Time [s]", _TEKTRONIX_VOLTS: "CH"}, None, 0


def _period_ns(seconds: str) -> float:
    if number(seconds) <= 0:
        raise ValueError
    return number(seconds) * 1e9
