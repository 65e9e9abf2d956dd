"""The effects that a light offers. A board cannot read a signature, so deploy lists their options.

The list stays on flash, an effect to a line, and only the effects in use are in RAM.
"""

import json

from ..effects import NAMES, create
from ..support import const
from . import SITE, open_site
from .options import Option

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Drawing
    from ..console.json_file import Table
    from ..pixels import Row

FILE = SITE + "/effects.jsonl"
SOLID = "solid"
FIRST_PATTERN = 100  # the ids below are for built-in effects, now and later
_BUILT_IN = 1 + len(NAMES)
_UNUSED_ID = "RSVD"  # clients hide an effect of this name
_MOST_KEPT = const(8)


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
        # Each import inside another takes 600 bytes of a Pico's 8 kB of stack, and the timer has
        # used half. So the deepest are made first, and all from here.
        if self._module:
            from .. import noise, palette  # noqa: F401

            open_site()
        path = self._module or "pixelwire.effects." + self.name
        module = __import__(path, None, None, (self.name,))
        if not self._module or self._compiling and self.id < FIRST_PATTERN:
            return create(self.name, row, **options)
        if self._compiling:
            from ..pattern import Pattern

            return Pattern(row, getattr(module, self.name), **options)
        from .uncompiled import Uncompiled

        return Uncompiled(row, getattr(module, self.name), **options)


class _Solid:
    def __init__(self, row: "Row", colour: int) -> None:
        self._row, self._colour = row, colour

    def draw(self, _ms: int) -> None:
        self._row.fill(self._colour)


class Catalogue:
    """`compiling` says whether there is RAM for the compiler of patterns."""

    def __init__(self, compiling: bool) -> None:
        self._compiling = compiling
        # By line. The file starts with the built-in effects, whose names are in RAM anyway.
        self._names = [SOLID] + list(NAMES)
        self._places = [0]
        self._kept: "dict[str, Effect]" = {}
        try:
            with open(FILE, "rb") as file:
                for line in file:
                    if len(self._places) > _BUILT_IN:
                        self._names.append(json.loads(line)["name"])
                    self._places.append(self._places[-1] + len(line))
        except OSError:
            raise ValueError("there is no list of effects: run `pixelwire deploy`")
        patterns = self._names[_BUILT_IN:]
        unused = [_UNUSED_ID] * (FIRST_PATTERN - _BUILT_IN) if patterns else []
        self.count = len(self._names) + len(unused)
        self.titles = titles(self._names[:_BUILT_IN] + unused + patterns)

    def name_of(self, fx: object) -> "str | None":
        """The effect of that id, name or title, if there is one."""
        if isinstance(fx, str):
            letters = _letters(fx)
            found = (
                [fx] if fx in self._names else [n for n in self._names if _letters(n) == letters]
            )
            return found[0] if found else None
        if not isinstance(fx, int):
            raise TypeError("fx is an effect's id or its name")
        if FIRST_PATTERN <= fx < self.count:
            return self._names[fx - FIRST_PATTERN + _BUILT_IN]
        return self._names[fx] if 0 <= fx < _BUILT_IN else None

    def __getitem__(self, name: str) -> Effect:
        if name not in self._kept:
            if len(self._kept) >= _MOST_KEPT:
                self._kept.clear()
            line = self._names.index(name)
            with open(FILE, "rb") as file:
                file.seek(self._places[line])
                entry = json.loads(file.read(self._places[line + 1] - self._places[line]))
            self._kept[name] = Effect(entry, self._compiling)
        return self._kept[name]


def titles(names: "list[str] | tuple[str, ...]") -> str:
    """The JSON list that clients show."""
    return json.dumps([name[0].upper() + name[1:].replace("_", " ") for name in names])


def _letters(name: str) -> str:
    return name.lower().replace("_", "").replace(" ", "").replace("-", "")
