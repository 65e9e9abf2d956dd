"""CSV exports: PulseView's row per sample, and Saleae Logic's row per change."""

import math
from itertools import islice
from typing import TextIO

import numpy as np

from pixelwire_tools.capture.capture import Capture, Collector
from pixelwire_tools.capture.heading import Heading, cells, is_filler, number, read_heading
from pixelwire_tools.capture.text import stated_sample_ns
from pixelwire_tools.errors import UsageError
from pixelwire_tools.models.report import Times

_BLOCK = 200_000  # rows


def read(file: TextIO, period: float | None) -> Capture:
    """`period` is the sample period that the user gave, if any."""
    heading = read_heading(file)
    if heading is None:
        return Capture([], 0, 0)
    stated = stated_sample_ns(heading.text)
    names = list(heading.names.values())
    clock, unit = heading.time_column() or _sample_column(names, period or stated)
    lines, line_number = [heading.first_row, *islice(file, _BLOCK)], heading.text.count("\n") + 1
    columns = [column for column in range(len(names)) if column != clock]
    # sigrok writes 0 for every time when it converts a file rather than captures.
    if stated and clock is not None and not _rows(lines[:2], heading, line_number)[:, clock].any():
        clock, unit = None, stated
    collector = Collector([names[column] for column in columns])
    analogue: set[int] = set()
    start, end, count, steps = None, -math.inf, 0, 0
    while lines:
        rows = _rows(lines, heading, line_number)
        times = (
            np.arange(count, count + len(rows), dtype=float) if clock is None else rows[:, clock]
        )
        back = np.flatnonzero(np.diff(times, prepend=end) < 0)
        if len(back):
            raise UsageError(f"time runs backwards at {times[back[0]]:g}; sort the rows by time")
        for index, column in enumerate(columns):
            levels = rows[:, column]
            if index in analogue or not ((levels == 0) | (levels == 1)).all():
                analogue.add(index)
            else:
                collector.add(index, times, levels == 1)
        if len(rows):
            start, end = times[0] if start is None else start, times[-1]
            steps = math.gcd(steps, int(np.gcd.reduce(times.clip(0, 2**62).astype(np.int64))))
        count, line_number = count + len(rows), line_number + len(lines)
        lines = list(islice(file, _BLOCK))

    if "sigrok" in heading.text and clock is not None:
        unit = _sigrok_unit(steps, stated) or unit
    if unit is None:
        raise UsageError(
            f"{names[clock or 0]!r} has no unit; head it `Time [s]`, `Time [us]` or so"
        )
    channels = [c for index, c in enumerate(collector.channels(unit)) if index not in analogue]
    if analogue and not any(len(channel.edges) > 1 for channel in channels):
        name = names[columns[min(analogue)]]
        raise UsageError(f"{name!r} has values other than 0 and 1; export digital channels")
    return Capture(channels, (start or 0) * unit, end * unit, stated)


def _sample_column(names: list[str], period: float | None) -> tuple[int | None, float]:
    """With no times, the column that numbers the samples, if any, and their period."""
    if not period:
        raise UsageError(
            "it has neither a column such as `Time [s]` nor a sample rate; add the heading, or"
            " give --sample-rate if each row is one sample"
        )
    numbered = (column for column, name in enumerate(names) if name.lower().startswith("sample"))
    return next(numbered, None), period


def _sigrok_unit(step: int, period: float | None) -> float | None:
    """sigrok 0.5 counts time in sample periods that it has rounded down: 41 ns at 24 MHz."""
    if period and step in [int(period / unit + 1e-9) for unit in (1e-3, 1, 1e3, 1e6)] and step:
        return period / step
    return None


def _rows(lines: list[str], heading: Heading, line_number: int) -> Times:
    """A block's figures. numpy reads a tidy block many times faster than the loop below."""
    text = "".join(lines).replace(",", ".") if heading.delimiter != "," else ""
    if not is_filler(lines[0]):
        try:
            tidy = text.splitlines() or lines
            rows = np.loadtxt(
                tidy, delimiter=heading.delimiter, quotechar='"', comments=None, ndmin=2
            )
            if rows.shape[1] == len(heading.names) and np.isfinite(rows).all():
                return rows
        except ValueError:
            pass
    figures = []
    for offset, line in enumerate(lines):
        if is_filler(line):
            continue
        row = cells(line, heading.delimiter)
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
