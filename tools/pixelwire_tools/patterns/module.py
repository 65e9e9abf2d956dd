"""Writes a compiled pattern as a module, for `pixelwire.effects.precompiled` to play."""

import ast
import builtins
import inspect
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from types import ModuleType

from pixelwire import pattern
from pixelwire.pattern.compiler import Unfit, tables
from pixelwire.pattern.compiler.script import Script
from pixelwire.pattern.compiler.source import Source
from pixelwire.pattern.compiler.stages import Stages
from pixelwire.pattern.plain import Plain

_MODULE = """\
import math
from array import array
from pixelwire.compiled import {helpers}
from pixelwire.effects.precompiled import make

def module(name):
    return __import__(name, None, None, ("",))

NAME, SOURCE, OPTIONS = {name!r}, {source!r}, {options!r}
WIDTHS, HEIGHTS = {widths!r}, {heights!r}
IN_BYTES, SIZES = {in_bytes!r}, {sizes!r}
file = {file}
each_frame = {each_frame}
constants = [{constants}]

def buffers():
    return [{buffers}]

{frames}
"""
_MOST_SPILT = 256  # words, since a serving board's free RAM is in small pieces
_OUT_OF_REACH = "it uses %s, which is no global of its file: make it one"


@dataclass
class Written:
    """`text` still lacks `STAGES`, which is a list of what each of `stages` defines."""

    text: str
    stages: list[str]
    imports: list[str]  # the modules that it loads, beyond the player's own


class Speller:
    """Says how the board comes by an object."""

    def __init__(self, name: str, source: str, modules: Mapping[str, dict[str, object]]) -> None:
        self.name, self.source, self.modules = name, source, modules
        self.imports: list[str] = []

    def module(self, name: str) -> str:
        self.imports += [name] * (name not in self.imports)
        return f"module({name!r})"

    def spell(self, value: object) -> str:
        if isinstance(value, ModuleType):
            return self.module(value.__name__)
        name = getattr(value, "__name__", "")
        if getattr(builtins, name, None) is value:
            return name
        if isinstance(value, float | bytes | range):
            return repr(value)
        if getattr(pattern, name, None) is value:
            return f"{self.module(pattern.__name__)}.{name}"
        if found := self._global(value):
            return found
        with suppress(ValueError, SyntaxError):
            if ast.literal_eval(repr(value)) == value:
                return repr(value)
        raise Unfit(_OUT_OF_REACH % ("a closure" if name == "inner" else name or "an object"))

    def _global(self, value: object) -> str | None:
        for module, names in self.modules.items():
            if value is names:
                return f"{self.module(module)}.__dict__"
            for name, held in names.items():
                if held is value and not isinstance(value, tuple):
                    return f"{self.module(module)}.{name}"
                inside = vars(held) if isinstance(held, type | ModuleType) else {}
                for part in inside if callable(value) else ():
                    if getattr(held, part, None) is value:
                        owner = self.spell(held) if isinstance(held, ModuleType) else None
                        return f"{owner or self.module(module) + '.' + name}.{part}"
        return None


def written(
    speller: Speller, plain: Plain, source: Source, stages: Stages, script: Script
) -> Written:
    buffers = [_empty(table.buffer()) for table in source.tables]
    buffers += [repr(bytes(tables.table(name))) for name in source.fixed_buffers()]
    has_each_frame = "each_frame" in speller.modules.get(speller.source, ())
    options = list(inspect.signature(plain.function).parameters)[3:]
    least = (1, 1) if plain.places.at_most else (plain.canvas.width, plain.canvas.height)
    text = _MODULE.format(
        helpers="numbers, values" if "numbers." in script.text else "values",
        name=speller.name,
        source=speller.source,
        options=tuple(options),
        widths=range(least[0], plain.canvas.width + 1),
        heights=range(least[1], plain.canvas.height + 1),
        in_bytes=plain.course.in_bytes,
        sizes=stages.sizes(_MOST_SPILT),
        each_frame=f"{speller.module(speller.source)}.each_frame" if has_each_frame else None,
        constants=", ".join(map(speller.spell, script.constants)),
        file=speller.module(speller.source) if speller.source in speller.imports else None,
        buffers=", ".join(buffers),
        frames=script.text,
    )
    numbers = ["pixelwire.compiled.numbers"] * ("numbers." in script.text)
    palettes = ["pixelwire.palette"] * ("values.palette(" in script.text)
    return Written(text, list(stages.texts()), palettes + numbers + speller.imports)


def _empty(buffer: object) -> str:
    if buffer is None:
        return "None"
    size = memoryview(buffer).nbytes  # type: ignore[arg-type]
    return (
        f"bytearray({size})" if isinstance(buffer, bytearray) else f"array('i', range({size // 4}))"
    )
