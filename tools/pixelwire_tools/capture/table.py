"""CSV exports: a row per sample, from PulseView or an oscilloscope, or Saleae's row per change."""

import math
from collections.abc import Iterator
from typing import TextIO

import numpy as np

from pixelwire_tools.capture import analogue, scopes, timestamps
from pixelwire_tools.capture.capture import Capture, Channel, Collector
from pixelwire_tools.capture.heading import Heading, read_heading
from pixelwire_tools.capture.rows import blocks_of_rows
from pixelwire_tools.capture.text import HEAD, lines_of, stated_sample_ns
from pixelwire_tools.errors import UsageError
from pixelwire_tools.models.report import Times

MOST_VOLTAGES = 50_000_000
_SECOND_NS = 1e9


def read(file: TextIO, period: float | None, threshold: float | None) -> Capture:
    """`period` is the sample period that the user gave, if any."""
    heading, lines = _open(file)
    if heading is None:
        return Capture([], 0, 0)
    stated = heading.sample_ns or stated_sample_ns(heading.text)
    names = list(heading.names.values())
    clock, unit = heading.time_column() or _sample_column(names, period or stated)
    columns = [column for column in range(len(names)) if column != clock]
    collector = Collector([names[column] for column in columns])
    voltages: set[int] = set()
    axis = _TimeAxis()
    for rows in blocks_of_rows(heading, lines):
        # sigrok writes 0 for every time when it converts a file rather than captures.
        if stated and clock is not None and not axis.count and not rows[:2, clock].any():
            clock, unit = None, stated
        times = axis.extend(rows, clock)
        for index, column in enumerate(columns):
            levels = rows[:, column]
            if column in voltages or not ((levels == 0) | (levels == 1)).all():
                voltages.add(column)
            else:
                collector.add(index, times, levels == 1)

    if "sigrok" in heading.text and clock is not None:
        unit = _sigrok_unit(axis.step, stated) or unit
    digital = [c for n, c in zip(columns, collector.channels(), strict=True) if n not in voltages]
    from_scope = bool(voltages) and not any(len(channel.edges) > 1 for channel in digital)
    if unit is None and not (from_scope or heading.dated):
        raise UsageError(
            f"{names[clock or 0]!r} has no unit; head it `Time [s]`, `Time [us]` or so"
        )
    unit = _SECOND_NS if unit is None or heading.dated else unit
    channels = digital
    if from_scope:
        if axis.count * len(voltages) > MOST_VOLTAGES:
            raise UsageError(f"it has more than {MOST_VOLTAGES:,} voltages; save a shorter stretch")
        channels += _through_threshold(file, clock, sorted(voltages), threshold)
    for channel in channels:
        channel.edges[:, 0] *= unit
    if not stated and axis.is_even() and axis.count > 1.1 * sum(len(c.edges) + 2 for c in channels):
        stated = (axis.end - axis.start) / (axis.count - 1) * unit  # each row is a sample
    return Capture(channels, axis.start * unit, axis.end * unit, stated)


class _TimeAxis:
    """The rows' times so far, in the file's own unit."""

    def __init__(self) -> None:
        self.count = 0
        self.start = self.end = 0.0
        self.step = 0  # the largest whole number that divides them all
        self._shortest, self._longest = math.inf, 0.0

    def extend(self, rows: Times, clock: int | None) -> Times:
        numbers = np.arange(self.count, self.count + len(rows), dtype=float)
        times = numbers if clock is None else rows[:, clock]
        known = np.append([self.end] if self.count else [], times)
        gaps = np.diff(known)
        if (gaps < 0).any():
            at = known[1:][gaps < 0][0]
            raise UsageError(f"time runs backwards at {at:g}; sort the rows by time")
        self._shortest = gaps.min(initial=self._shortest)
        self._longest = gaps.max(initial=self._longest)
        self.start, self.end = self.start if self.count else times[0], times[-1]
        self.step = math.gcd(self.step, int(np.gcd.reduce(times.clip(0, 2**62).astype(np.int64))))
        self.count += len(rows)
        return times

    def is_even(self) -> bool:
        """Whether the rows are one distance apart, but for the rounding of their times."""
        return 0 < self._longest <= 1.5 * self._shortest


def _open(file: TextIO) -> tuple[Heading | None, Iterator[str]]:
    file.seek(0)
    dated = bool(timestamps.STAMP.search(file.read(HEAD)))
    file.seek(0)
    lines = timestamps.as_seconds(lines_of(file)) if dated else lines_of(file)
    heading, lines = scopes.read_heading(lines)
    heading = heading or read_heading(lines)
    if heading:
        heading.dated = dated
    return heading, lines


def _through_threshold(
    file: TextIO, clock: int | None, columns: list[int], threshold: float | None
) -> list[Channel]:
    """Read the file again. A threshold depends on all of a channel, so that must be kept."""
    heading, lines = _open(file)
    assert heading
    axis, time_blocks, volt_blocks = _TimeAxis(), [], []
    for rows in blocks_of_rows(heading, lines):
        time_blocks.append(axis.extend(rows, clock).copy())
        volt_blocks.append(rows[:, columns].clip(-1e9, 1e9).astype(np.float32))
    times, names = np.concatenate(time_blocks), list(heading.names.values())
    collector, notes = Collector([names[column] for column in columns]), []
    for index in range(len(columns)):
        volts = np.concatenate([block[:, index] for block in volt_blocks])
        levels, note = analogue.levels(volts, threshold)
        collector.add(index, times, levels)
        notes.append(note)
    return [Channel(c.name, c.edges, n) for c, n in zip(collector.channels(), notes, strict=True)]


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
