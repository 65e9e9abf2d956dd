"""Gives each module's private names the same few short ones, for a board with little room.

MicroPython keeps every name for good, and has room for 2,540 before it needs 15 kB more at once.
"""

import ast
from collections.abc import Iterator, Mapping

from pixelwire_tools.deploy.terse import tersely_written


def shortened(sources: Mapping[str, bytes]) -> dict[str, bytes]:
    """From {path: source} of the whole library. A name stays wherever another file could see it."""
    trees = {path: ast.parse(source) for path, source in sources.items()}
    inherited = {base for tree in trees.values() for base in _foreign_bases(tree)}
    extended = {path for path, tree in trees.items() if inherited & {*_classes(tree)}}
    kept = {name for tree in trees.values() for name in _not_on_self(tree)}
    kept |= {name for path in extended for name in _names(trees[path])}
    found = dict(sources)
    for path, tree in trees.items():
        if path not in extended and "/viper/" not in path:
            own = sorted({*_names(tree)} - kept - {*_classes(tree)})
            _rename(tree, {name: f"_{number}" for number, name in enumerate(own)})
            found[path] = tersely_written(tree)
    return found


def _classes(tree: ast.AST) -> Iterator[str]:
    return (node.name for node in ast.walk(tree) if isinstance(node, ast.ClassDef))


def _foreign_bases(tree: ast.AST) -> set[str]:
    classes = [node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    bases = {ast.unparse(base).rpartition(".")[2] for node in classes for base in node.bases}
    return bases - {node.name for node in classes}


def _not_on_self(tree: ast.AST) -> Iterator[str]:
    """The names by which a file may reach into another, or into the firmware."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
            yield node.attr
        elif isinstance(node, ast.alias):
            yield from filter(None, (node.name, node.asname))
        elif isinstance(node, ast.keyword) and node.arg:
            yield node.arg
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        elif isinstance(node, ast.Global | ast.Nonlocal):
            yield from node.names


def _names(tree: ast.AST) -> Iterator[str]:
    for node, field in _fields(tree):
        name = getattr(node, field)
        if name.startswith("_") and not name.startswith("__"):
            yield name


def _rename(tree: ast.AST, names: Mapping[str, str]) -> None:
    for node, field in _fields(tree):
        setattr(node, field, names.get(getattr(node, field), getattr(node, field)))


def _fields(tree: ast.AST) -> Iterator[tuple[ast.AST, str]]:
    fields = {ast.Name: "id", ast.Attribute: "attr", ast.FunctionDef: "name", ast.arg: "arg"}
    fields[ast.AsyncFunctionDef] = "name"
    return ((node, fields[type(node)]) for node in ast.walk(tree) if type(node) in fields)
