"""The entries of a light's catalogue: the built-in effects, and the user's patterns.

A user's file is only parsed here.
"""

import ast
import contextlib
import importlib
import inspect
import io
import itertools
import re
import textwrap
import tokenize
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType

from pixelwire import effects
from pixelwire.effects.base import Effect, period_limits
from pixelwire.effects.solid import WARM_WHITE
from pixelwire.light.catalogue import FIRST_PATTERN, SOLID
from pixelwire_tools.errors import TOO_DEEP
from pixelwire_tools.patterns.child import PACKAGE
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import imports, options

LAST_ID = 255
_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def built_in() -> list[Table]:
    colour = {"name": "colour", "kind": "colour", "default": list(WARM_WHITE)}
    entries = [{"id": 0, "name": SOLID, "needs": "", "options": [colour]}]
    for number, name in enumerate(effects.NAMES, 1):
        needs = imports.needs(f"{effects.__name__}.{name}")
        entries.append({"id": number, "name": name, "needs": needs} | _described(name))
    return entries


def _described(name: str) -> Table:
    module = importlib.import_module(f"{effects.__name__}.{name}")
    kind = getattr(module, name.title().replace("_", ""), None)
    function = inspect.unwrap(kind.__init__ if kind else getattr(module, name))
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    assert isinstance(definition, ast.FunctionDef)
    controls = options.controls(definition, function.__globals__, _limits(module, kind))
    if kind:
        return {"options": controls}
    # A board may call the bare function, which checks nothing, so its sliders' ends are its limits.
    unchecked = [{key: one[key] for key in one if key != "checked"} for one in controls]
    return {"options": unchecked}


def _limits(module: ModuleType, kind: type[Effect] | None) -> options.Limits:
    """As the effect declares them."""
    declared = vars(kind.__init__)["limits"] if kind else module.LIMITS
    found = {name: (least, most) for name, (least, most, *_) in declared.items()}
    return found | {"period_ms": period_limits(kind)} if kind else found


def patterns(
    files: Mapping[str, bytes], reserved: bool = True
) -> tuple[list[Table], dict[str, bytes]]:
    """The entries for {file name: content}, and the files that can be used, as UTF-8.

    The built-in effects' names are `reserved`, unless the patterns are only to be tried.
    """
    entries: list[Table] = []
    usable = {}
    taken = {name.replace("_", "") for name in (SOLID, "selftest", "none", "rsvd", *effects.NAMES)}
    taken = taken if reserved else set()
    for file in sorted(files):
        try:
            source = _source(file, files[file])
            found, source = _patterns_in(file, source, taken)
            if FIRST_PATTERN + len(entries) + len(found) > LAST_ID + 1:
                raise ValueError(f"a light holds {LAST_ID + 1 - FIRST_PATTERN} patterns")
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            print(f"Warning: the pattern {file} is skipped: {_cause(error)}")
            continue
        usable[file] = source.encode()
        for entry in found:
            entries.append({"id": FIRST_PATTERN + len(entries)} | entry)
            taken.add(entry["name"].lower().replace("_", ""))
    return entries, usable


def names(files: Mapping[str, bytes], reserved: bool = True) -> list[str]:
    """Of the patterns in these files."""
    with contextlib.redirect_stdout(io.StringIO()):
        return [entry["name"] for entry in patterns(files, reserved)[0]]


def _cause(error: Exception) -> str:
    if isinstance(error, SyntaxError):
        return f"line {error.lineno}: {error.msg}" if error.lineno else error.msg
    return str(error) if isinstance(error, ValueError) else TOO_DEEP


def _source(file: str, content: bytes) -> str:
    if not _PLAIN_NAME.fullmatch(Path(file).stem):
        raise ValueError("a file's name has only letters, digits and _, and no digit first")
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        encoding = "utf-16"
    else:
        encoding = tokenize.detect_encoding(io.BytesIO(content).readline)[0]
    try:
        source = io.TextIOWrapper(io.BytesIO(content), encoding).read()
    except LookupError:
        raise ValueError(f"{encoding} is not an encoding of text: save it as UTF-8") from None
    compile(source, file, "exec", dont_inherit=True)
    return source


def _patterns_in(file: str, source: str, taken: set[str]) -> tuple[list[Table], str]:
    """The function that is named as the file is, or else every public one of x, y and t.

    In the source that comes with them, their colours' defaults are tuples, as picked colours are.
    """
    tree, stem = ast.parse(source), Path(file).stem
    if stem.startswith("_"):
        return [], source
    functions = {
        node.name: node
        for node in tree.body
        if isinstance(node, ast.FunctionDef) and _is_pattern(node, stem)
    }
    functions = {stem: functions[stem]} if stem in functions else functions
    if not functions:
        raise ValueError(f"it has no function such as `def {stem}(x, y, t, speed=1.0)`")
    for name in functions:
        if name.lower().replace("_", "") in taken:
            raise ValueError(f"there is already an effect called {name}")
    constants = options.constants(tree)
    entries = [
        {
            "name": name,
            "module": f"{PACKAGE}.{stem}",
            "needs": imports.needs(f"{PACKAGE}.{stem}", source),
            "options": options.controls(function, constants, {}),
        }
        for name, function in functions.items()
    ]
    tuples = [one for f in functions.values() for one in options.colours_as_tuples(f, constants)]
    return entries, _with_values(source, tuples)


def _with_values(source: str, values: Sequence[tuple[ast.expr, object]]) -> str:
    """Every line keeps its number, for the sake of tracebacks."""
    text = source.encode()  # `ast` counts columns in bytes
    starts = [0, *itertools.accumulate(len(line) + 1 for line in text.split(b"\n"))]
    for node, value in sorted(values, key=lambda one: (-one[0].lineno, -one[0].col_offset)):
        assert node.end_lineno and node.end_col_offset
        start = starts[node.lineno - 1] + node.col_offset
        stop = starts[node.end_lineno - 1] + node.end_col_offset
        breaks = b"\n" * (node.end_lineno - node.lineno)
        text = text[:start] + repr(value).encode() + breaks + text[stop:]
    return text.decode()


def _is_pattern(function: ast.FunctionDef, stem: str) -> bool:
    arguments = function.args
    needed = [one.arg for one in arguments.posonlyargs + arguments.args]
    needed = needed[: len(needed) - len(arguments.defaults)]
    named = function.name == stem or [name.strip("_") for name in needed] == ["x", "y", "t"]
    public = function.name[0] != "_" and function.name.isascii()
    return named and public and len(needed) == 3 and None not in arguments.kw_defaults
