"""Reads and compiles a script and its own modules, to run as they would on a board."""

import __future__

import ast
import re
import sys
import warnings
from collections.abc import Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import cast

from pixelwire_tools.capture.text import open_text
from pixelwire_tools.errors import TOO_DEEP, UsageError
from pixelwire_tools.sim import viper

# Compiled code expects these two among its built-in names.
LAP, STOP = "__lap__", "__stop__"


def find(module: str, folders: list[Path]) -> Path | None:
    """The file or the package of one of the script's own modules."""
    for folder in folders:
        if (folder / module / "__init__.py").is_file():
            return folder / module
        if (folder / f"{module}.py").is_file():
            return folder / f"{module}.py"
    return None


def parse(path: Path) -> ast.Module:
    try:
        with open_text(path) as file:
            text = file.read()
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    try:
        with warnings.catch_warnings(action="ignore"):
            try:
                return ast.parse(text, path)
            except TabError:  # a board takes a tab as far as the next eighth column
                return ast.parse(re.sub(r"(?m)^[ \t]+", lambda m: m[0].expandtabs(), text), path)
    except SyntaxError as error:
        raise _refusal(path, error) from None
    except ValueError:
        raise UsageError(f"{path} is not a Python source file") from None
    except (RecursionError, MemoryError):
        raise UsageError(f"{path}: {TOO_DEEP}") from None


def load(path: Path) -> CodeType:
    tree = parse(path)
    with open_text(path) as file:
        guessed = not file.encoding.startswith("utf")
    for node in ast.walk(tree) if guessed else ():
        if isinstance(node, ast.Constant) and isinstance(text := node.value, str):
            if not text.isascii():
                where = f"{path}, line {node.lineno}"
                print(f"{where}: {text[:40]!r} may be misread; save it as UTF-8", file=sys.stderr)
                break
    return to_code(tree, path)


def to_code(tree: ast.Module, path: Path | str) -> CodeType:
    try:
        viper.rewrite(tree)
        _Stoppable().visit(tree)
        ast.fix_missing_locations(tree)
        with warnings.catch_warnings(action="ignore"):
            # A board never evaluates annotations.
            code: CodeType = compile(tree, path, "exec", __future__.annotations.compiler_flag)
            return code
    except SyntaxError as error:
        raise _refusal(path, error) from None
    except RecursionError:
        raise UsageError(f"{path}: {TOO_DEEP}") from None


def _refusal(path: Path | str, error: SyntaxError) -> UsageError:
    return UsageError(f"{path}, line {error.lineno or 1}: {error.msg}")


class _Stoppable(ast.NodeTransformer):
    """Lets time pass in `while True: pass`, and the end of a run pass a bare `except:`."""

    def visit(self, node: ast.AST) -> ast.AST:
        return node if isinstance(node, ast.expr) else cast(ast.AST, super().visit(node))

    def visit_While(self, node: ast.While) -> ast.AST:
        lap = ast.Expr(ast.Call(ast.Name(LAP, ast.Load()), [], []))
        node.body.insert(0, ast.copy_location(lap, node))
        return self.generic_visit(node)

    def visit_Try(self, node: ast.Try) -> ast.AST:
        if node.handlers and node.handlers[-1].type is None:
            let_pass = ast.ExceptHandler(ast.Name(STOP, ast.Load()), None, [ast.Raise()])
            node.handlers.insert(-1, let_pass)
        return self.generic_visit(node)


class OwnModules(MetaPathFinder):
    """Loads the modules in `folders` as the script itself is, with the same built-in names."""

    def __init__(self, folders: list[Path], builtins: dict[str, object]) -> None:
        self._folders, self._builtins = folders, builtins
        self.loaded: list[str] = []

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if path is None and name not in sys.stdlib_module_names:
            path = [*map(str, self._folders)]  # before whatever the host has installed
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None or not isinstance(spec.loader, SourceFileLoader):
            return None
        depth = name.count(".") + (spec.submodule_search_locations is not None)
        if Path(spec.origin).parents[depth] not in self._folders or name.startswith("pixelwire"):
            return None
        spec.loader = _Loader(name, spec.origin, self._builtins)
        self.loaded.append(name)
        return spec


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, builtins: dict[str, object]) -> None:
        super().__init__(name, path)
        self._builtins = builtins

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = self._builtins
        exec(load(Path(self.path)), vars(module))
