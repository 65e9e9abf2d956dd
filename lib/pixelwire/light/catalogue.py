"""The effects that a light offers. A board cannot read a signature, so deploy lists their options.

The list stays on flash. Its first line has the names of the user's patterns, the length of each
further line, and the modules that effects have in common. Each further line is one effect, and only
those in use are in RAM.
"""

import json

from ..effects import NAMES, loader
from ..support import SITE, const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table

FILE = SITE + "/effects.jsonl"
SOLID = "solid"
FIRST_PATTERN = 100  # the ids below are for built-in effects, now and later
# An id is a place in this list, for ever. 0 is each effect's own.
PALETTES = (
    "default",
    "rainbow",
    "heat",
    "ice",
    "ocean",
    "forest",
    "sunset",
    "aurora",
    "party",
    "candle",
    "meter",
)
COLOURS = ("colour", "background", "peak")  # the options that `col` sets, in its order
SLIDERS = ("sx", "ix")
MIDDLE = 128  # where a slider leaves its option at the default
_BUILT_IN = 1 + len(NAMES)
_MOST_KEPT = const(8)


class Listing:
    """One effect. Each of its `options` is a table, as options.py describes."""

    def __init__(self, entry: "Table") -> None:
        self.id: int = entry["id"]
        self.name: str = entry["name"]
        self.needs: str = entry["needs"]  # its modules, as `loader.prepare` takes them
        self.options: "Table" = {option["name"]: option for option in entry["options"]}
        # In the order that they take WLED's sliders.
        self.sliders = [option["name"] for option in entry["options"] if "low" in option]


class Catalogue:
    def __init__(self) -> None:
        try:
            with open(FILE, "rb") as file:
                head = file.readline()
        except OSError:
            raise ValueError("there is no list of effects: run `pixelwire deploy`")
        patterns, lengths, self.common = json.loads(head)
        self._names, self._lengths = (SOLID,) + NAMES + tuple(patterns), [len(head)] + lengths
        self.count = FIRST_PATTERN + len(patterns) if patterns else _BUILT_IN
        self._kept: "dict[str, Listing]" = {}

    def ids(self) -> "list[int]":
        return list(range(_BUILT_IN)) + list(range(FIRST_PATTERN, self.count))

    def name_of(self, fx: object) -> "str | None":
        """The effect of that id, name or title, if there is one."""
        if isinstance(fx, str):
            return loader.spelt_as(fx, self._names)
        if not isinstance(fx, int):
            raise TypeError("fx is an effect's id or its name")
        if FIRST_PATTERN <= fx < self.count:
            return self._names[fx - FIRST_PATTERN + _BUILT_IN]
        return self._names[fx] if 0 <= fx < _BUILT_IN else None

    def __getitem__(self, name: str) -> Listing:
        if name not in self._kept:
            if len(self._kept) > _MOST_KEPT:
                self._kept.clear()
            line = self._names.index(name) + 1
            with open(FILE, "rb") as file:
                file.seek(sum(self._lengths[:line]))
                self._kept[name] = Listing(json.loads(file.read(self._lengths[line])))
        return self._kept[name]

    def keep_only(self, names: "list[str]") -> None:
        self._kept = {name: self._kept[name] for name in names if name in self._kept}
