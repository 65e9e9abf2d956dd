"""Runs a pattern's file, to learn what its globals hold. It is no defence against a hostile one."""

import ast
import builtins
import importlib
import linecache
import random
from array import array
from collections.abc import Mapping, Sequence
from contextlib import suppress
from types import ModuleType

from pixelwire_tools.patterns.ahead import Names

_IMPORTABLE = """array collections math random struct pixelwire.color pixelwire.colour
pixelwire.palette pixelwire.pattern pixelwire.sound""".split()
_WITHHELD = "breakpoint compile eval exec exit help input open quit".split()
_TRIAL_FRAMES, _TRIAL_SECONDS = 240, 120


class Files:
    """The user's files as modules. A statement that needs a board raises, and is passed over."""

    def __init__(self, package: str, sources: Mapping[str, str]) -> None:
        self.package, self._sources = package, sources
        self.modules: dict[str, ModuleType] = {}
        self.rebound: set[str] = set()
        self.repeatable = True
        self._micropython = ModuleType("micropython")
        vars(self._micropython)["const"] = lambda value: value
        self._builtins = {
            name: one for name, one in vars(builtins).items() if name not in _WITHHELD
        }
        self._builtins |= {"__import__": self._import, "print": lambda *_, **__: None}

    def load(self, stem: str) -> Names:
        if stem not in self.modules:
            module = self.modules[stem] = ModuleType(f"{self.package}.{stem}")
            vars(module)["__builtins__"] = self._builtins
            self._run(f"{stem}.py", vars(module))
        return vars(self.modules[stem])

    def _run(self, file: str, names: Names) -> None:
        source, chance = self._sources[file], random.getstate()
        linecache.cache[file] = len(source), None, source.splitlines(True), file
        tree = ast.parse(source)
        for node in ast.walk(tree):
            if isinstance(node, ast.Global):
                self.rebound.update(node.names)
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                self.rebound.add(node.attr)  # it may be another module's
            elif isinstance(node, ast.Name) and node.id in ("globals", "setattr"):
                self.repeatable = False
        for statement in tree.body:
            self.repeatable &= not isinstance(statement, ast.Try)
            try:
                exec(compile(ast.Module([statement], []), file, "exec"), names)
            except Exception:
                self.repeatable = False
        self.repeatable &= chance == random.getstate()

    def _import(
        self, name: str, _globals: object, _locals: object, wanted: Sequence[str] | None, level: int
    ) -> ModuleType:
        if level == 1:
            for stem in [name] if name else wanted or ():
                self.load(stem)
            package = ModuleType(self.package)
            vars(package).update(self.modules)
            return self.modules[name] if name else package
        if name == "micropython":
            return self._micropython
        if wanted and all(f"{name}.{part}" in _IMPORTABLE for part in wanted):
            for part in wanted:
                importlib.import_module(f"{name}.{part}")
        elif name not in _IMPORTABLE:
            raise ImportError(name)
        module = importlib.import_module(name)
        return module if wanted else importlib.import_module(name.partition(".")[0])


def warm_up(names: Names) -> None:
    """Play `each_frame` for a while, and leave each number as large as it has been."""
    each_frame = names.get("each_frame")
    if not callable(each_frame):
        return
    largest: Names = {}
    for frame in range(_TRIAL_FRAMES):
        with suppress(Exception):
            each_frame(frame * _TRIAL_SECONDS / _TRIAL_FRAMES)
        for name, value in names.items():
            largest[name] = _larger(largest.get(name), value)
    for name, value in largest.items():
        if isinstance(value, list) and isinstance(held := names[name], list | array):
            for at, item in enumerate(value):
                held[at] = item
        elif isinstance(value, int | float):
            names[name] = value


def _larger(before: object, now: object) -> object:
    """Of numbers, or of the numbers in two lists."""
    if isinstance(now, list | array):
        old = before if isinstance(before, list) and len(before) == len(now) else now
        return [
            _larger(*pair) if isinstance(pair[1], int | float) else pair[1]
            for pair in zip(old, now, strict=True)
        ]
    if isinstance(now, int | float) and isinstance(before, int | float):
        return max(now, before, key=abs)
    return now
