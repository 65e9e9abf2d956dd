"""Follows a function to everything that it can read, and refuses one that keeps state."""

import math
import sys

from ....support import const
from .. import Unfit, reach
from .trail import Slot, Trail, is_fixed, is_library

if sys.implementation.name == "cpython":
    from . import cpython as inside
else:
    from . import bytecode as inside  # type: ignore[no-redef]

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeAlias

    from .objects import Objects

    Deeds: TypeAlias = dict[object, Iterable[tuple[str, str]]]  # of each function

_REFUSALS = {
    reach.SETS_NONLOCAL: reach.CHANGES % "a nonlocal variable",
    reach.IMPORTS: "it has an import in it: move that to the top of the file",
    reach.TRIES: "it has a try in it: write an if",
    reach.COMPARES_IDENTITY: "it compares with is: write ==",
}
# Built-in functions that can tell a stand-in from a number, or that get round the walk.
_PRYING = "isinstance type id hash str repr getattr hasattr setattr globals vars eval exec"
_OUTSIDE = ("print", "input", "open")
_HELD = "what it keeps in a closure or a default"


class Walk(Trail):
    """Unless it is `open`, the function's answer changes only with its `slots` and `objects`."""

    def __init__(self, function: object, options: "dict[str, object]", known: "Deeds") -> None:
        super().__init__()
        self.functions: "Deeds" = {}
        self.objects: "Objects | None" = None  # most functions reach none
        self._known = known
        self.slots.append(Slot(len, options, counts=True))
        self.left.append(("itself", function))
        for name in options:
            self.follow(name, options.get, name)
        seen = {}
        while self.left or self.objects and self.objects.look_up_attributes():
            name, value = self.left.pop()
            if id(value) not in seen and not is_fixed(value):
                seen[id(value)] = value
                self._visit(name, value)
        if self.objects:
            self.objects.finish()

    def _visit(self, name: str, value: object) -> None:
        parts = value if isinstance(value, tuple) else inside.parts(value)
        if parts:
            self.left += [(name, part) for part in parts]
        elif inside.is_cell(value):
            self.follow(_HELD, inside.cell_value, value)
        elif hasattr(value, "__globals__"):
            self._visit_function(value, value.__globals__)
        elif id(value) not in map(id, math.__dict__.values()):
            from .objects import Objects

            self.objects = self.objects or Objects(self)
            self.objects.visit(name, value)

    def _visit_function(self, function: object, names: "dict[str, object]") -> None:
        module = str(names.get("__name__"))
        if is_library(module):
            self.open |= not module.startswith("pixelwire.pattern.")
            return
        deeds = self.functions[function] = self._known.get(function) or inside.deeds(function)
        self.left += [(_HELD, value) for value in inside.defaults(function)]
        builds = getattr(function, "__name__", "") == "__init__"
        for deed, name in sorted(deeds):
            self.deeds.add(deed)
            if deed == reach.READS_GLOBAL:
                self._read_global(names, name)
            elif deed == reach.READS_ATTRIBUTE:
                self.attributes.add(name)
            elif deed in _REFUSALS:
                raise Unfit(_REFUSALS[deed])
            elif name and not (builds and deed == reach.SETS_OWN_ATTRIBUTE):
                raise Unfit(reach.CHANGES % name)

    def _read_global(self, names: "dict[str, object]", name: str) -> None:
        if name not in names:
            if name in _PRYING.split():
                raise Unfit("it calls %s: do that outside, and pass the answer in" % name)
            self.open |= name in _OUTSIDE
        self.follow(name, names.get, name)
