"""The files that let a board play patterns with no compiler."""

import ast
import functools
import importlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from pixelwire import effects, pattern
from pixelwire.pattern.compiler import Unfit
from pixelwire_tools.patterns import ahead, child, machine_code
from pixelwire_tools.patterns.ahead import Leds, Subject
from pixelwire_tools.patterns.module import Written
from pixelwire_tools.toml_file import Table

_WATCHDOG = "pixelwire.light.overrun"


@dataclass(frozen=True)
class Target:
    arch: str  # as mpy-cross calls it
    leds: tuple[Leds, ...]  # one of each kind, and the likeliest first
    overlaid: bool = False  # whether the board never frees machine code
    watched: bool = False  # whether it runs the user's code under a watchdog


@dataclass
class Compiled:
    files: dict[str, bytes] = field(default_factory=dict)  # by their names in the package
    imports: dict[str, list[str]] = field(default_factory=dict)  # what each pattern then loads
    refusals: dict[str, str] = field(default_factory=dict)
    fixed: dict[str, list[str]] = field(default_factory=dict)  # as `Written` has them

    def warnings(self) -> list[str]:
        slow = "is not compiled, and may play slowly, because"
        return [f"{name} {slow} {reason}" for name, reason in self.refusals.items()] + [
            f"{name} is compiled only for the default of {option}, which decides its shape"
            for name, options in self.fixed.items()
            for option in options
        ]


def with_built_in(target: Target) -> Compiled:
    made = Compiled()
    if target.overlaid:
        made.files[f"../{machine_code.OVERLAY}.mpy"] = machine_code.overlay(target.arch)
    for name in effects.PATTERNS:
        try:
            _add(made, name, [_built_in(name, leds) for leds in target.leds], target, child.PACKAGE)
        except Unfit as unfit:
            made.refusals[name] = str(unfit)
    return made


@functools.cache
def _built_in(name: str, leds: Leds) -> Written:
    module = importlib.import_module(f"{effects.__name__}.{name}")
    return ahead.compiled(
        Subject(name, getattr(module, name), module.__name__, module.LIMITS), leds
    )


def add_own(
    made: Compiled,
    entries: Sequence[Table],
    files: Mapping[str, bytes],
    target: Target,
    package: str = child.PACKAGE,
) -> None:
    """The user's patterns, as the catalogue's `entries` describe them."""
    sources = {name: content.decode() for name, content in files.items()}
    for file, source in sources.items():
        stem = PurePosixPath(file).stem
        own = [entry for entry in entries if entry["module"].rpartition(".")[2] == stem]
        if not own:
            continue
        limits = {entry["name"]: _limits(entry) for entry in own}
        for name, found in child.compile_file(package, sources, stem, limits, target.leds).items():
            try:
                if isinstance(found, str):
                    raise Unfit(found)
                lean = machine_code.mpy(_lean(source), target.arch, file)
                _add(made, name, found, target, package)
            except Unfit as unfit:
                made.refusals[name] = str(unfit)
                continue
            module = child.lean_name(package, stem)
            if module in made.imports[name]:  # or else only a fallback needs the file
                made.files[f"{module.rpartition('.')[2]}.mpy"] = lean
                made.imports[name][:0] = [_WATCHDOG] * target.watched


def _limits(entry: Table) -> child.Limits:
    sliders = [option for option in entry["options"] if "low" in option]
    return {
        one["name"]: (min(one["low"], one["high"]), max(one["low"], one["high"])) for one in sliders
    }


def _add(made: Compiled, name: str, written: list[Written], target: Target, package: str) -> None:
    modules = {
        f"{leds.kind}{name}": machine_code.module(one, target.arch, target.overlaid)
        for leds, one in zip(target.leds, written, strict=True)
    }
    made.files |= {f"{module}.mpy": content for module, content in modules.items()}
    made.fixed[name] = written[0].fixed
    made.imports[name] = [*written[0].imports, f"{package}.{next(iter(modules))}"]


def _lean(source: str) -> str:
    """The file with each word of the vocabulary as a stub, which loads them all if it is called."""
    lines, imports = source.encode().splitlines(), []
    for node in ast.parse(source).body:
        if isinstance(node, ast.ImportFrom) and node.module == pattern.__name__ and not node.level:
            words = {alias.asname or alias.name: alias.name for alias in node.names}
            if "*" in words:
                used = {one.id for one in ast.walk(ast.parse(source)) if isinstance(one, ast.Name)}
                words = {word: word for word in sorted(used) if hasattr(pattern, word)}
            last = node.end_lineno or node.lineno
            rest = lines[last - 1][node.end_col_offset :].strip()
            stubs = _stubs(source, words)
            if stubs is None or node.col_offset or rest[:1] not in (b"", b"#"):
                return source
            imports += [f"{word} as {name}" for name, word in words.items()]
            load = f"from {pattern.__name__} import {', '.join(imports)}"
            line = "; ".join([f"_load_words = lambda: exec({load!r}, globals())", *stubs])
            lines[node.lineno - 1 : last] = [line.encode()] + [b""] * (last - node.lineno)
    return b"\n".join(lines).decode() + "\n"


def _stubs(source: str, words: Mapping[str, str]) -> list[str] | None:
    """None if one is no function, or if the file gives its name another meaning."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name in words:
            return None
    for node in ast.parse(source).body:
        inner = () if isinstance(node, ast.FunctionDef | ast.ClassDef) else ast.walk(node)
        for one in inner:
            if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Store) and one.id in words:
                return None
            if isinstance(one, ast.ImportFrom) and one.module != pattern.__name__:
                if any(
                    alias.name == "*" or (alias.asname or alias.name) in words
                    for alias in one.names
                ):
                    return None
    stubs = []
    for name, word in words.items():
        value = getattr(pattern, word, None)
        if isinstance(value, float):
            stubs.append(f"{name} = {value!r}")
        elif callable(value) and not isinstance(value, type):
            stubs.append(f"{name} = lambda *a, **k: _load_words() or {name}(*a, **k)")
        else:
            return None
    return stubs or None
