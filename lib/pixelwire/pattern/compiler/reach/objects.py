"""The part of a walk that looks into containers, objects, classes and modules."""

import os
import random
import sys

from ....palette import Palette
from ....pixels import Row
from .. import Unfit, reach
from .contents import Containers, Contents, is_container
from .trail import Slot, Trail, is_library

_CHANCY = [id(value) for value in random.__dict__.values()] + [id(getattr(os, "urandom", None))]
_DICE = getattr(random, "Random", ())  # on CPython, those functions are methods of one
_NEVER_IMPLIED = ("__init__", "__repr__", "__str__")
_RANDOM = "it calls random: write led_random(), led_random(t * 10) or noise(x, t)"
_ITERATOR = "it reads a generator, an iterator or a queue: work from x, y, t and led_random()"
_PIXELS = "it can read or write a strip's LEDs: write canvas_size() for its size"


class Objects:
    def __init__(self, trail: Trail) -> None:
        self.containers = Containers()
        self._trail, self._has_row = trail, False
        # What may have attributes, with the names that have been looked up in each.
        self._spaces: "dict[int, tuple[object, set[str]]]" = {}

    def visit(self, name: str, value: object) -> None:
        if callable(value) and id(value) in _CHANCY or isinstance(value, _DICE):
            raise Unfit(_RANDOM)
        if isinstance(value, type):
            self._enter_class(value, called=True)
        elif hasattr(value, "__next__") or hasattr(value, "popleft"):
            raise Unfit(_ITERATOR)
        elif not isinstance(value, Palette):
            self._visit_object(name, value)

    def look_up_attributes(self) -> bool:
        """Follow those that the code names, and say whether that left more to look at."""
        for space, done in self._spaces.values():
            for name in self._trail.attributes - done:
                done.add(name)
                self._look_up(space, name)
        return bool(self._trail.left)

    def finish(self) -> None:
        trail = self._trail
        has_items = trail.deeds & {reach.READS_ITEM, reach.SETS_ITEM}
        if self._has_row and (has_items or trail.attributes & {"buf", "canvas", "fill"}):
            raise Unfit(_PIXELS)
        any_kind = trail.open or trail.deeds & {reach.SETS_ITEM, reach.WORKS_IN_PLACE}
        for contents in self.containers.all:
            if any_kind or any(hasattr(contents.container, name) for name in trail.attributes):
                self.containers.writable.append(contents)

    def _visit_object(self, name: str, value: object) -> None:
        if is_container(value):
            self.containers.all.append(Contents(name, value))
            self._trail.left += [(name, item) for item in self.containers.all[-1].items()]
            if type(value) in (list, dict, set, bytearray):
                return
        if hasattr(value, "__dict__") and not is_library(getattr(type(value), "__module__", "")):
            self._enter(value)
        else:
            self._trail.open = True
        self._has_row |= isinstance(value, Row)
        if not isinstance(value, type(sys)):
            self._enter_class(type(value), called=False)

    def _enter_class(self, kind: type, called: bool) -> None:
        """Operators reach methods that no code names, and so does a call of the class."""
        if is_library(getattr(kind, "__module__", "")):
            self._trail.open = True
        elif kind is not object:
            self._enter(kind)
            for name, method in kind.__dict__.items():
                if name[:2] == "__" and callable(method) and (called or name not in _NEVER_IMPLIED):
                    self._trail.left.append((name, method))
            for base in getattr(kind, "__bases__", ()):
                self._enter_class(base, called)

    def _enter(self, space: object) -> None:
        if id(space) not in self._spaces:
            self._spaces[id(space)] = space, set()
            self._trail.slots.append(Slot(lambda space: len(space.__dict__), space, counts=True))

    def _look_up(self, space: object, name: str) -> None:
        """Not by `getattr`, which would run a property."""
        if name in space.__dict__:
            self._trail.follow(name, lambda name: space.__dict__.get(name), name)
