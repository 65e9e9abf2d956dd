"""What stands above a CSV's figures, and what it says of their columns."""

import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from pixelwire_tools.capture.text import unit_ns
from pixelwire_tools.errors import UsageError

_MOST_LINES, _MOST_COLUMNS = 200, 1024
# A semicolon starts a comment, unless figures follow it. `#VALUE!` is a spreadsheet's error.
_COMMENT = re.compile(
    r"""[\s"']*(#(?![A-Z/0]+[!?]|N/A)|//|;(?![\s;"]*-?[\d.,]+[eE\d+-]*"?\s*(;|$))|META |sep=)"""
)
_BLANK = re.compile(r"[\W_]*$")
_TIME = re.compile(r"(?:time(?:stamp)?|t)?[\s_]*(?:in )?[\[(]?(.*?)[\])]?", re.I)
_VOLTS = re.compile(r"[\[(]?(m?v|volts?|value|ampl)?[\])]?", re.I)
_WORDS = {"true": "1", "high": "1", "false": "0", "low": "0"}


@dataclass
class Heading:
    text: str
    delimiter: str
    width: int
    names: dict[int, str]  # of the columns that hold figures
    first_row: str
    sample_ns: float | None = None  # where its layout has a place for that
    dated: bool = False  # its times were dates, and are now seconds

    def time_column(self) -> tuple[int, float | None] | None:
        """Which of `names` tells the time, and its unit if it gives one."""
        return _time_column(list(self.names.values()))


def read_heading(lines: Iterator[str]) -> Heading | None:
    """Read up to the first row of figures, if there is one."""
    above: list[str] = []
    titles: list[str] = []
    for line in islice(lines, _MOST_LINES):
        delimiter = delimiter_of(line)
        row = cells(re.sub(r"^# *(?=time)", "", line, flags=re.I), delimiter)
        if len(row) > _MOST_COLUMNS and delimiter != " ":
            raise UsageError(f"it has more than {_MOST_COLUMNS} columns; a capture runs in rows")
        figures = [column for column, cell in enumerate(row) if _is_number(cell)]
        timed = _time_column(row) if delimiter != " " else None
        if is_filler(line) and not (timed and timed[0] == 0):
            pass
        elif _is_setting(row):
            titles = []
        elif timed:
            titles = _with_units(titles, row)
        elif figures and (_heads_a_capture(titles) or len(figures) == sum(map(bool, row))):
            break
        else:
            titles = row
        above.append(line)
    else:
        if len(above) < _MOST_LINES and (not titles or _heads_a_capture(titles)):
            return None
        raise UsageError("it is no VCD, sigrok session or CSV with rows of times and levels")

    # Columns of notes are left out. Where that would leave no channel, the row is a bad one.
    if timed := _time_column(titles):
        figures = sorted({timed[0], *figures})
        if len(figures) == 1:
            figures = [column for column, title in enumerate(titles) if title]
    if len(titles) <= figures[-1] or not all(titles[column] for column in figures):
        titles = ["logic"] * len(row)
    names = {column: titles[column] for column in figures}
    # PulseView heads every column `logic`, and names the channels in a comment.
    text = "".join(above)
    listed = re.search(r"Channels \(\d+/\d+\): (.*)", text)
    unnamed = [column for column, name in names.items() if name.lower() == "logic"]
    given = re.split(r"[,;]\s*", listed[1].strip(' ",;\t')) if listed else []
    for index, column in enumerate(unnamed):
        names[column] = given[index] if len(given) == len(unnamed) else f"D{index}"
    return Heading(text, delimiter, max(len(row), len(titles)), names, line)


def delimiter_of(line: str) -> str:
    return next((mark for mark in "\t;|," if mark in line), " ")


def _is_setting(row: list[str]) -> bool:
    """An oscilloscope's `Horizontal Units,Second` or `Time,12:00:00` heads no column."""
    return bool(re.match(r"[a-z ]+( units?\t|\t\d\d?:\d\d)", "\t".join(row), re.I))


def _with_units(titles: list[str], row: list[str]) -> list[str]:
    """A row such as `Second,Volt,Volt` gives units to the channels named above it."""
    named, units = ([cell for cell in cells[1:] if cell] for cells in (titles, row))
    if len(named) == len(units) and all(map(_VOLTS.fullmatch, units)):
        if titles and titles[0].lower() in ("x", "x-axis", "source", "time"):
            return [row[0], *titles[1:]]
    return row


def _heads_a_capture(titles: list[str]) -> bool:
    return bool(_time_column(titles)) or "logic" in titles


def _time_column(names: list[str]) -> tuple[int, float | None] | None:
    for column, name in enumerate(names):
        match = _TIME.fullmatch(name)
        # Further right, a short name such as `T` or `MS` is more likely a channel's.
        if match and name and (column == 0 or len(name) > 2):
            if (unit := unit_ns(match[1])) or not match[1]:
                return column, unit
    return None


def is_filler(line: str) -> bool:
    return bool(_BLANK.match(line) or _COMMENT.match(line))


def cells(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(None if delimiter == " " else delimiter)]
    row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in row]


def number(cell: str) -> float:
    value = float(_WORDS.get(cell.lower()) or cell.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    if not math.isfinite(value):
        raise ValueError
    return value


def _is_number(cell: str) -> bool:
    try:
        number(cell)
    except ValueError:
        return False
    return True
