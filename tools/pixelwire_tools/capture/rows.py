"""The figures below a CSV's heading."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from pixelwire_tools.capture.heading import Heading, cells, is_filler, number
from pixelwire_tools.errors import UsageError
from pixelwire_tools.models.report import Times

_BLOCK = 200_000  # figures


def blocks_of_rows(heading: Heading, lines: Iterator[str]) -> Iterator[Times]:
    """Each block has at least one row, and a column for each of `heading.names`."""
    lines, line_number = chain([heading.first_row], lines), heading.text.count("\n") + 1
    while block := list(islice(lines, _BLOCK // heading.width)):
        if len(rows := _rows(block, heading, line_number)):
            yield rows
        line_number += len(block)


def _rows(lines: list[str], heading: Heading, line_number: int) -> Times:
    """A block's figures. numpy reads a tidy block many times faster than the loop below."""
    text = "".join(lines).replace(f"{heading.delimiter}\n", "\n")
    text = text.replace(",", ".") if heading.delimiter != "," else text
    if not is_filler(lines[0]):
        try:
            rows = np.loadtxt(
                text.splitlines(),
                delimiter=heading.delimiter,
                quotechar='"',
                comments=None,
                ndmin=2,
            )
            if list(range(rows.shape[1])) == list(heading.names) and np.isfinite(rows).all():
                return rows
        except ValueError:
            pass
    figures = []
    for offset, line in enumerate(lines):
        if is_filler(line):
            continue
        row = cells(line, heading.delimiter)
        if "x-axis" in heading.text and not any(row[1:]):
            continue  # Keysight leaves the voltages blank at either end of its screen
        try:
            if any(row[heading.width :]):
                raise ValueError
            figures.append([number(row[column]) for column in heading.names])
        except (ValueError, IndexError):
            if line.endswith("\n"):  # otherwise, the export was cut off in this row
                raise UsageError(
                    f"line {line_number + offset}, {line.strip()[:60]!r}, is not a row of"
                    f" {len(heading.names)} figures"
                ) from None
    return np.array(figures).reshape(-1, len(heading.names))
