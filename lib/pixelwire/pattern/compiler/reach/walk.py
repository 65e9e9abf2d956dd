"""Follows a function to everything that it can read, and refuses one that keeps state."""

import math
import os
import random
import sys

from ....palette import Palette
from ....pixels import Row
from ....support import const
from ...colours import Light
from .. import Unfit, reach
from .contents import CHANGES, Contents, is_container

if sys.implementation.name == "cpython":
    from . import cpython as inside
else:
    from . import bytecode as inside  # type: ignore[no-redef]

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypeAlias

    Deeds: TypeAlias = dict[object, Iterable[tuple[str, str]]]  # of each function

_FIXED = (float, int, bool, str, bytes, range, type(None), Light, Palette)
_REFUSALS = {
    reach.SETS_NONLOCAL: CHANGES % "a nonlocal variable",
    reach.IMPORTS: "it has an import in it: move that to the top of the file",
    reach.TRIES: "it has a try in it: write an if",
    reach.COMPARES_IDENTITY: "it compares with is: write ==",
}
# Built-in functions that can tell a stand-in from a number, or that get round the walk.
_PRYING = "isinstance type id hash str repr getattr hasattr setattr globals vars eval exec"
_OUTSIDE = ("print", "input", "open")
_NEVER_IMPLIED = ("__init__", "__repr__", "__str__")
_RANDOM = "it calls random: write led_random(), led_random(t * 10) or noise(x, t)"
_ITERATOR = "it reads a generator, an iterator or a queue: work from x, y, t and led_random()"
_PIXELS = "it can read or write a strip's LEDs: write canvas_size() for its size"
_HELD = "what it keeps in a closure or a default"


class Slot:
    """A global, an option, an attribute or a cell, for which `read(key)` gave `value`.

    One that `counts` names instead shows when there is a new one.
    """

    def __init__(self, read: "Callable[..., object]", key: object, counts: bool = False) -> None:
        self.read, self.key, self.value, self.counts = read, key, read(key), counts


class Walk:
    """While no `slots` and no `contents` change, nor does the function's answer, unless `open`.

    It is open if it reaches what cannot be looked into, such as a clock, a pin or the library.
    """

    def __init__(self, function: object, options: "dict[str, object]", known: "Deeds") -> None:
        self.slots = [Slot(len, options, counts=True)]
        self.contents: "list[Contents]" = []
        self.open = self._has_row = False
        self.deeds: "Deeds" = {}
        self._known = known
        self._done: "set[str]" = set()  # kinds of deed
        self._attributes: "set[str]" = set()  # the names of those that any of the code reads
        self._spaces: "list[object]" = []  # the objects, classes and modules that may have them
        self._left: "list[tuple[str, object]]" = [("itself", function)]
        for name in options:
            self._follow(name, options.get, name)
        seen = {}
        while self._left:
            name, value = self._left.pop()
            if id(value) not in seen and not is_fixed(value):
                seen[id(value)] = value
                self._visit(name, value)
        if self._has_row and self._uses_pixels():
            raise Unfit(_PIXELS)

    def may_write(self, contents: Contents) -> bool:
        if self.open or reach.SETS_ITEM in self._done or reach.WORKS_IN_PLACE in self._done:
            return True
        return any(hasattr(contents.container, name) for name in self._attributes)

    def _uses_pixels(self) -> bool:
        if reach.READS_ITEM in self._done or reach.SETS_ITEM in self._done:
            return True
        return any(name in self._attributes for name in ("buf", "canvas", "fill"))

    def _follow(self, name: str, read: "Callable[..., object]", key: object) -> None:
        self.slots.append(Slot(read, key))
        self._left.append((name, self.slots[-1].value))

    def _visit(self, name: str, value: object) -> None:
        parts = value if isinstance(value, tuple) else inside.parts(value)
        if parts:
            self._left += [(name, part) for part in parts]
        elif inside.is_cell(value):
            self._follow(_HELD, inside.cell_value, value)
        elif hasattr(value, "__globals__"):
            self._visit_function(value, value.__globals__)
        elif callable(value) and _is_in(math, value):
            pass
        elif callable(value) and (_is_in(random, value) or value is getattr(os, "urandom", None)):
            raise Unfit(_RANDOM)
        elif isinstance(value, type):
            self._enter_class(value, called=True)
        elif hasattr(value, "__next__") or hasattr(value, "popleft"):
            raise Unfit(_ITERATOR)
        else:
            self._visit_object(name, value)

    def _visit_object(self, name: str, value: object) -> None:
        if is_container(value):
            self.contents.append(Contents(name, value))
            self._left += [(name, item) for item in self.contents[-1].items()]
            if type(value) in (list, dict, set, bytearray):
                return
        if hasattr(value, "__dict__") and not _is_library(getattr(type(value), "__module__", "")):
            self._enter(value)
        else:
            self.open = True
        self._has_row |= isinstance(value, Row)
        if not isinstance(value, type(sys)):
            self._enter_class(type(value), called=False)

    def _visit_function(self, function: object, names: "dict[str, object]") -> None:
        module = str(names.get("__name__"))
        if _is_library(module):
            self.open |= not module.startswith("pixelwire.pattern.")
            return
        self.deeds[function] = self._known.get(function) or inside.deeds(function)
        self._left += [(_HELD, value) for value in inside.defaults(function)]
        builds = getattr(function, "__name__", "") == "__init__"
        for deed, name in sorted(self.deeds[function]):
            self._done.add(deed)
            if deed == reach.READS_GLOBAL:
                self._read_global(names, name)
            elif deed == reach.READS_ATTRIBUTE:
                self._read_attribute(name)
            elif deed in _REFUSALS:
                raise Unfit(_REFUSALS[deed])
            elif name and not (builds and deed == reach.SETS_OWN_ATTRIBUTE):
                raise Unfit(CHANGES % name)

    def _read_global(self, names: "dict[str, object]", name: str) -> None:
        if name not in names:
            if name in _PRYING.split():
                raise Unfit("it calls %s: do that outside, and pass the answer in" % name)
            self.open |= name in _OUTSIDE
        self._follow(name, names.get, name)

    def _read_attribute(self, name: str) -> None:
        if name not in self._attributes:
            self._attributes.add(name)
            for space in self._spaces:
                self._look_up(space, name)

    def _enter_class(self, kind: type, called: bool) -> None:
        """Operators reach methods that no code names, and so does a call of the class."""
        if kind is object:
            return
        if _is_library(getattr(kind, "__module__", "")):
            self.open = True
            return
        self._enter(kind)
        for name, method in kind.__dict__.items():
            if name[:2] == "__" and callable(method) and (called or name not in _NEVER_IMPLIED):
                self._left.append((name, method))
        for base in getattr(kind, "__bases__", ()):
            self._enter_class(base, called)

    def _enter(self, space: object) -> None:
        if id(space) not in map(id, self._spaces):
            self._spaces.append(space)
            self.slots.append(Slot(lambda space: len(space.__dict__), space, counts=True))
            for name in self._attributes:
                self._look_up(space, name)

    def _look_up(self, space: object, name: str) -> None:
        """Not by `getattr`, which would run a property."""
        if name in space.__dict__:
            self._follow(name, lambda name: space.__dict__.get(name), name)


def is_fixed(value: object) -> bool:
    """Whether it can never change, and leads to nothing else."""
    return isinstance(value, _FIXED) or type(value) is tuple and all(map(is_fixed, value))


def _is_in(module: object, value: object) -> bool:
    return id(value) in map(id, module.__dict__.values())


def _is_library(module: str) -> bool:
    return module.split(".")[0] in ("pixelwire", "pixelwire_tools")
