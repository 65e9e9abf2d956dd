"""Tells from a program's imports which runtime it was written for."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from pixelwire_tools.errors import UsageError
from pixelwire_tools.sim import source

MICROPYTHON, CIRCUITPYTHON = "micropython", "circuitpython"

_ONLY_ON = {
    MICROPYTHON: """machine umachine utime uasyncio urandom ustruct ujson uos usys uarray
        ucollections ubinascii framebuf rp2 esp esp32 pyb dotstar micropython_dotstar
        microbit""".split(),
    CIRCUITPYTHON: """board digitalio analogio busio bitbangio rotaryio rainbowio pwmio touchio
        keypad microcontroller supervisor neopixel_write adafruit_dotstar""".split(),
}
_RUNTIME_OF = {module: runtime for runtime, modules in _ONLY_ON.items() for module in modules}


class Import(NamedTuple):
    module: str  # the first part of its name
    optional: bool  # inside a `try` that expects it to be missing


@dataclass(frozen=True)
class ScriptRuntime:
    """`absent` are the other runtime's modules, where a program tries them to see where it is.

    `tried` are all the modules that it is ready to do without.
    """

    name: str
    absent: frozenset[str]
    tried: frozenset[str]


def choose(imports: list[Import], name: str | None = None) -> ScriptRuntime:
    """The runtime of the first import that only one has. Those that must succeed count first."""
    telling = sorted((i for i in imports if i.module in _RUNTIME_OF), key=lambda i: i.optional)
    name = name or (_RUNTIME_OF[telling[0].module] if telling else CIRCUITPYTHON)
    foreign = {found.module for found in telling if _RUNTIME_OF[found.module] != name}
    needed = {found.module for found in telling if not found.optional}
    tried = frozenset(found.module for found in imports if found.optional)
    return ScriptRuntime(name, frozenset(foreign - needed), tried)


def imports_of(tree: ast.Module, folders: list[Path]) -> list[Import]:
    """Those of a script, and then those of its own modules, which are in `folders`."""
    imports = list(_imports(tree, False))
    seen: set[str] = set()
    for module, optional in imports:  # which grows
        if module not in seen and (own := source.find(module, folders)):
            seen.add(module)
            for path in sorted(own.rglob("*.py")) if own.is_dir() else [own]:
                try:
                    imports += _imports(source.parse(path), optional)
                except UsageError:
                    pass  # it is reported if the script gets as far as importing it
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id == "machine"]
    if names and all(isinstance(name.ctx, ast.Load) for name in names):
        imports.append(Import("machine", True))  # a Pico has imported it already
    return imports


def _imports(node: ast.AST, optional: bool) -> Iterator[Import]:
    if isinstance(node, ast.Import):
        yield from (Import(alias.name.partition(".")[0], optional) for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
        yield Import(node.module.partition(".")[0], optional)
    optional = optional or (isinstance(node, ast.Try) and any(map(_forgives, node.handlers)))
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):  # which holds no import, and may be very deep
            yield from _imports(child, optional)


def _forgives(handler: ast.ExceptHandler) -> bool:
    caught = ast.unparse(handler.type) if handler.type else "Exception"
    return any(name in caught for name in ("ImportError", "ModuleNotFoundError", "Exception"))
