"""Writes a compiled pattern as a module, for firmware/precompiled.py to play."""

import ast
import builtins
import inspect
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from types import ModuleType

from pixelwire import pattern, sound
from pixelwire.pattern.compiler import Unfit
from pixelwire.pattern.compiler.script import Script
from pixelwire.pattern.compiler.source import Source
from pixelwire.pattern.compiler.viper import Stages, table
from pixelwire.pattern.plain import Plain
from pixelwire_tools.patterns.player import with_player

_MODULE = """\
{imports}

def module(name):
    return __import__(name, None, None, ("",))

NAME, SOURCE, OPTIONS = {name!r}, {source!r}, {options!r}
WIDTHS, HEIGHTS = {widths!r}, {heights!r}
IN_BYTES, BATCH = {in_bytes!r}, {batch!r}
file = {file}
each_frame = {each_frame}
constants = [{constants}]

def buffers(canvas):
    size = [canvas.width, 2**30 // canvas.width, 2**30 // canvas.height]
    doubts = array("H", range({doubts}))
    own = [array("i", size + [0] * {words}), canvas.buf, bytearray({spill}), None, doubts]
    return [{tables}] + own, doubts

def start(options, course, buffers):
    return frames(options, course, buffers[{first_own}], buffers)

{frames}
"""
LEAN = "0"  # starts the name of the form of a file that loads the vocabulary on first use
_LEVELS = "pixelwire.pixels.levels"
# A serving board's free RAM is in small pieces.
_MOST_SPILT, _MOST_IN_A_BATCH = 160, 150  # words, and LEDs
_IMPORTS = {
    "math.": "import math",
    "random.": "import random",
    "levels.": "from pixelwire.pixels import levels",
}
_OUT_OF_REACH = "it uses %s, which is no global of its file: make it one"


@dataclass
class Written:
    """`text` still lacks `STAGES`, which is a list of what each of `stages` defines."""

    text: str
    stages: list[str]
    imports: list[str]  # the modules that it loads
    fixed: list[str]  # the sliders that it covers only at their defaults


class Speller:
    """Says how the board comes by an object."""

    def __init__(self, name: str, source: str, modules: Mapping[str, dict[str, object]]) -> None:
        self.name, self.source, self.modules = name, source, modules
        self.plain_source = source.replace(f".{LEAN}", ".")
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
        for module, its_name in ((pattern, name), (sound, name), (sound, "bands")):
            if getattr(module, its_name, None) is value:
                return f"{self.module(module.__name__)}.{its_name}"
        if found := self._global(value):
            return found
        with suppress(ValueError, SyntaxError):
            if ast.literal_eval(repr(value)) == value:
                return repr(value)
        raise Unfit(_OUT_OF_REACH % ("a closure" if name == "<lambda>" else name or "an object"))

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
    buffers = [_empty(lookup.buffer()) for lookup in source.tables]
    buffers += [_fixed(name, source) for name in source.fixed_buffers()]
    frames = script.text()
    has_each_frame = "each_frame" in speller.modules.get(speller.source, ())
    options = list(inspect.signature(plain.function).parameters)[3:]
    least = (1, 1) if plain.places.at_most else (plain.canvas.width, plain.canvas.height)
    each_frame = f"{speller.module(speller.source)}.each_frame" if has_each_frame else None
    constants = ", ".join(map(speller.spell, script.constants))
    file = speller.module(speller.source) if speller.source in speller.imports else None
    batch = min(_MOST_SPILT // max(stages.spilt, 1), _MOST_IN_A_BATCH)
    text = _MODULE.format(
        imports="\n".join(line for used, line in _IMPORTS.items() if used in frames),
        name=speller.name,
        source=speller.source if file else speller.plain_source,
        options=tuple(options),
        widths=range(least[0], plain.canvas.width + 1),
        heights=range(least[1], plain.canvas.height + 1),
        in_bytes=plain.course.in_bytes,
        batch=batch,
        doubts=batch * ("doubts" in source.buffers),
        words=len(source.parameters),
        spill=4 * stages.spilt * batch,
        first_own=len(buffers),
        each_frame=each_frame,
        constants=constants,
        file=file,
        tables=", ".join(buffers),
        frames=frames,
    )
    levels = [_LEVELS] * ("levels." in frames)
    palettes = ["pixelwire.palette"] * ("compiled.palette(" in frames)
    return Written(with_player(text), list(stages.texts()), palettes + levels + speller.imports, [])


def _fixed(name: str, source: Source) -> str:
    if name.endswith("_places"):
        return f"canvas.scatter.words({'xyz'.index(name[0])}, {source.inputs[name[0]]})"
    return repr(bytes(table(name)))


def _empty(buffer: object) -> str:
    if buffer is None:
        return "None"
    size = memoryview(buffer).nbytes  # type: ignore[arg-type]
    return (
        f"bytearray({size})" if isinstance(buffer, bytearray) else f"array('i', range({size // 4}))"
    )
