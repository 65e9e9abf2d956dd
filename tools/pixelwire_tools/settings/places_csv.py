"""Reads a table of the LEDs' places, as spreadsheets and mapping programs save it."""

import csv
import itertools
import math
import re

Place = tuple[float, ...]
Row = tuple[int, list[str]]  # its line's number, and its cells

_AXES = ("x", "y", "z")
_NUMBERING = ("index", "idx", "i", "id", "led", "n", "no", "nr", "number", "pixel", "node")
_FORM = "each line is an LED's x,y or x,y,z"
_REMARK = re.compile(r"\s*(#\s|#\D*$|//|sep=|```)")  # but not a spreadsheet's #REF!
_UNIT = re.compile(r"[(\[]?(mm|cm|m|in|px|-|)[)\]]?")
_DECIMAL = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE)


def read_places(text: str) -> list[Place]:
    """In the order of the wire. Raises ValueError with the cause."""
    rows = _rows(text)
    above = list(itertools.takewhile(lambda row: not any(map(_is_number, row[1])), rows))
    if not (rows := rows[len(above) :]):
        raise ValueError(f"it lists no LEDs: {_FORM}")
    names = _heading(above) if above else _presumed(rows)
    for line, cells in rows:
        if len(cells) > len(names) or not above and len(cells) != len(names):
            raise ValueError(f"line {line} has {len(cells)} values, and the first has {len(names)}")
    _check_marks([cell for _, cells in rows for cell in cells if _is_number(cell)])
    columns = [_column(rows, names, axis) for axis in _AXES if axis in names]
    places = list(zip(*columns, strict=True))
    numbering = [name for name in _NUMBERING if name in names]
    return _in_order(places, _column(rows, names, numbering[0])) if numbering else places


def _rows(text: str) -> list[Row]:
    lines = list(enumerate(text.replace("\ufeff", "").replace("\u2212", "-").splitlines(), 1))
    lines = [(at, line.strip(" \xa0")) for at, line in lines if not _REMARK.match(line)]
    tabled = [line for _, line in lines if re.search(r"\d.*[\t;,]", line)] or [""]
    delimiter = next((one for one in "\t;," if one in tabled[len(tabled) // 2]), " ")
    rows = []
    for at, line in lines:
        line = " ".join(line.split()) if delimiter == " " else line
        try:
            (cells,) = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        except csv.Error:
            raise ValueError(f"line {at} is not text: {_FORM}") from None
        cells = [cell.strip().strip("'") for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        rows += [(at, cells)] * bool(cells)
    return rows


def _is_number(cell: str) -> bool:
    return bool(_DECIMAL.fullmatch(cell))


def _heading(above: list[Row]) -> list[str]:
    """The columns' names, without any units as in "X (mm)". Titles may come first."""
    while len(above) > 1 and all(map(_UNIT.fullmatch, above[-1][1])):
        above = above[:-1]
    line, cells = above[-1]
    names = [re.split(r"[^a-z]", cell.lower())[0] for cell in cells]
    if not (names.count("x") == names.count("y") == 1 and names.count("z") < 2):
        raise ValueError(f"line {line} is no LED, nor a heading with columns called x and y")
    return names


def _check_marks(numbers: list[str]) -> None:
    """A comma is a decimal mark, unless it may as well part the thousands."""
    with_commas = [one for one in numbers if "," in one]
    doubtful = all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", one) for one in with_commas)
    if with_commas and (doubtful or any("." in one for one in numbers)):
        raise ValueError(
            f"{with_commas[0]} could be read in two ways: "
            "save it with decimal points, and nothing between thousands"
        )


def _presumed(rows: list[Row]) -> list[str]:
    """The columns of a table with no heading."""
    line, first = rows[0]
    if not 2 <= len(first) <= 4:
        raise ValueError(f"line {line} has {len(first)} value{'s' * (len(first) != 1)}: {_FORM}")
    counting = [[str(n + start) for n in range(len(rows))] for start in (0, 1)]
    if len(first) == 3 and len(rows) > 3 and [cells[0] for _, cells in rows] in counting:
        raise ValueError(
            "its first column may be x or the LED's number: "
            "start it with a line that says x,y,z or index,x,y"
        )
    return ["index", *_AXES] if len(first) == 4 else list(_AXES[: len(first)])


def _column(rows: list[Row], names: list[str], name: str) -> list[float]:
    values = []
    for line, cells in rows:
        cell = "".join(cells[names.index(name) : names.index(name) + 1])
        value = float(cell.replace(",", ".")) if _is_number(cell) else math.nan
        if not abs(value) < 1e30:
            raise ValueError(f"line {line}: {name} is a number, not {cell[:20]!r}")
        values.append(value)
    return values


def _in_order(places: list[Place], numbers: list[float]) -> list[Place]:
    by_number = dict(zip(numbers, places, strict=True))
    first = 0 if 0 in by_number else 1
    for number in range(first, first + len(places)):
        if number not in by_number:
            raise ValueError(f"its LEDs are numbered, and number {number} is missing")
    return [by_number[number] for number in sorted(by_number)]
