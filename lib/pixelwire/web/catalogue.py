"""The effects that a light offers. A board cannot read a signature, so deploy lists their options.

The list stays on flash, an effect to a line, and only the effects in use are in RAM.
"""

import json

from ..effects import create
from . import SITE, open_site
from .options import Option

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Drawing
    from ..console.json_file import Table
    from ..pixels import Row

FILE = SITE + "/effects.jsonl"
SOLID = "solid"
FIRST_PATTERN = 100  # the ids below are for built-in effects, now and later
_UNUSED_ID = "RSVD"  # clients hide an effect of this name
_MOST_KEPT = 8


class Effect:
    def __init__(self, entry: "Table", compiling: bool) -> None:
        self._compiling = compiling
        self.id: int = entry["id"]
        self.name: str = entry["name"]
        self._module: "str | None" = entry.get("module")  # of a pattern's function
        self.options = {option["name"]: Option(option) for option in entry["options"]}
        # In the order that they take WLED's sliders.
        self.sliders = [o["name"] for o in entry["options"] if self.options[o["name"]].slides]

    def make(self, row: "Row", options: "Table") -> "Drawing":
        if self.name == SOLID:
            return _Solid(row, options.get("colour") or self.options["colour"].default)
        if not self._module or self._compiling and self.id < FIRST_PATTERN:
            return create(self.name, row, **options)
        open_site()
        function = getattr(__import__(self._module, None, None, (self.name,)), self.name)
        if self._compiling:
            from ..pattern import Pattern

            return Pattern(row, function, **options)
        from .uncompiled import Uncompiled

        return Uncompiled(row, function, **options)


class _Solid:
    def __init__(self, row: "Row", colour: int) -> None:
        self._row, self._colour = row, colour

    def draw(self, _ms: int) -> None:
        self._row.fill(self._colour)


class Catalogue:
    """`compiling` says whether there is RAM for the compiler of patterns."""

    def __init__(self, compiling: bool) -> None:
        self._compiling = compiling
        self._names: "list[str]" = []  # by id
        self._places: "dict[str, int]" = {}  # in the file
        self._kept: "dict[str, Effect]" = {}
        try:
            with open(FILE, "rb") as file:
                place = 0
                for line in file:
                    entry = json.loads(line)
                    self._names += [_UNUSED_ID] * (entry["id"] - len(self._names)) + [entry["name"]]
                    self._places[entry["name"]] = place
                    place += len(line)
        except OSError:
            raise ValueError("there is no list of effects: run `pixelwire deploy`")
        self.count = len(self._names)
        self.titles = titles(self._names)

    def name_of(self, fx: object) -> "str | None":
        """The effect of that id, name or title, if there is one."""
        if isinstance(fx, str):
            letters = _letters(fx)
            found = (
                [fx] if fx in self._places else [n for n in self._places if _letters(n) == letters]
            )
            return found[0] if found else None
        if not isinstance(fx, int):
            raise TypeError("fx is an effect's id or its name")
        return self._names[fx] if 0 <= fx < self.count and self._names[fx] in self._places else None

    def __getitem__(self, name: str) -> Effect:
        if name not in self._kept:
            if len(self._kept) >= _MOST_KEPT:
                self._kept.clear()
            with open(FILE, "rb") as file:
                file.seek(self._places[name])
                self._kept[name] = Effect(json.loads(file.readline()), self._compiling)
        return self._kept[name]


def titles(names: "list[str] | tuple[str, ...]") -> str:
    """The JSON list that clients show."""
    return json.dumps([name[0].upper() + name[1:].replace("_", " ") for name in names])


def _letters(name: str) -> str:
    return name.lower().replace("_", "").replace(" ", "").replace("-", "")
