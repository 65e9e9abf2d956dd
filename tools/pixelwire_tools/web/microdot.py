"""Microdot for a board: the installed source, less what the light never uses, to spare its RAM."""

import ast
import functools
import importlib.metadata
from collections.abc import Iterable
from pathlib import Path

from pixelwire.web import SITE
from pixelwire_tools import resources

FOLDER = f"{SITE}/microdot"
_MODULES = ("__init__", "microdot", "websocket")
_ONLY_ON_COMPUTERS = ("inspect", "orjson")
_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef


@functools.cache
def files() -> dict[str, bytes]:
    """{path on the board: content}."""
    installed = importlib.metadata.distribution("microdot")
    paths = {name: Path(str(installed.locate_file(f"microdot/{name}.py"))) for name in _MODULES}
    sources = {name: path.read_bytes() for name, path in paths.items()}
    ours = [resources.LIBRARY / "web" / name for name in ("routes.py", "websocket.py")]
    used, reached = set[str](), _mentioned(ast.parse(path.read_bytes()) for path in ours)
    while not reached <= used:
        used |= reached
        trees = {name: _pruned(ast.parse(source), used) for name, source in sources.items()}
        reached = _mentioned(trees.values())
    found = {f"{FOLDER}/{name}.py": ast.unparse(tree).encode() for name, tree in trees.items()}
    return found | {f"{FOLDER}/LICENSE": (installed.read_text("licenses/LICENSE") or "").encode()}


def _mentioned(trees: Iterable[ast.AST]) -> set[str]:
    """The names that are read. An attribute is there twice: as it is, and after a dot."""
    found = set()
    for node in (node for tree in trees for node in ast.walk(tree)):
        match node:
            case ast.Name(name, ast.Load()):
                found.add(name)
            case ast.Attribute(_, name, ast.Load()):
                found |= {name, f".{name}"}
    return found


def _pruned(tree: ast.Module, used: set[str]) -> ast.Module:
    tree.body = [inner for node in tree.body for inner in _as_on_a_board(node)]
    for node in ast.walk(tree):
        if isinstance(node, _Definition):
            body = node.body[bool(ast.get_docstring(node)) :]
            dot = "." if isinstance(node, ast.ClassDef) else ""
            node.body = [inner for inner in body if _needed(inner, used, dot)] or [ast.Pass()]
        elif isinstance(node, ast.ImportFrom) and node in tree.body:
            node.names = [alias for alias in node.names if alias.name in used]
    tree.body = [node for node in tree.body if _needed(node, used, "")]
    return tree


def _as_on_a_board(node: ast.stmt) -> list[ast.stmt]:
    """Where Microdot tries a module that only a computer has, what it does without."""
    match node:
        case ast.Try([ast.Import([ast.alias(name)]) | ast.ImportFrom(name), *_], [otherwise]):
            return otherwise.body if name in _ONLY_ON_COMPUTERS else [node]
    return [node]


def _needed(node: ast.stmt, used: set[str], dot: str) -> bool:
    match node:
        case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
            return dot + node.name in used or node.name.startswith("__") and node.name != "__repr__"
        case ast.Import([ast.alias(name)]):
            # Only Microdot's own loop needs asyncio, which CircuitPython's firmware lacks.
            return name in used and name != "asyncio"
        case ast.Assign([ast.Name(name)], ast.Attribute() | ast.Dict() | ast.Constant()):
            return name in used
        case ast.Assign([ast.Attribute(_, name)], ast.Constant() | ast.Name() | ast.Call(args=[])):
            return f".{name}" in used
        case ast.ImportFrom():
            return bool(node.names)
    return True
