"""The modules of the library that a file needs, in the order in which a board can load them."""

import ast
import functools
from collections.abc import Iterable, Iterator

from pixelwire.effects.loader import owns
from pixelwire_tools import resources

_KERNELS = "pixelwire.kernels"
_FOR_PATTERNS = ("pixelwire.pattern", "pixelwire.compiled", "pixelwire.pixels.levels")
_LIGHT = "pixelwire.light.light"


def needs(module: str, source: str | None = None) -> str:
    """Each comes after those that it imports, and this one last. The light's own are left out."""
    names = _walk(module, source or _source(module), [])
    return " ".join(name for name in names if name not in _in_the_light())


def common(all_needs: Iterable[str]) -> str:
    """Those that stay loaded when an effect ends, but for the patterns' own."""
    names = dict.fromkeys(name for needs in all_needs for name in needs.split())
    return " ".join(name for name in names if not (owns(name) or name.startswith(_FOR_PATTERNS)))


def needs_of_all(modules: list[str]) -> str:
    """The same for several. Those that are not the library's import nothing more."""
    return " ".join(dict.fromkeys(name for module in modules for name in needs(module).split()))


@functools.cache
def may_load(file: str) -> frozenset[str]:
    """The files that this one may import, early or late, with its package and kernels' flavours."""
    module = file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    names = {*_named(module, _that_run(ast.parse(_source(module) or "")))}
    flavours = [f"{_KERNELS}.{path.name}." for path in (resources.LIBRARY / "kernels").iterdir()]
    names |= {name.replace(f"{_KERNELS}.", flavour) for name in names for flavour in flavours}
    return frozenset(map(_file, filter(_source, {*names, module.rpartition(".")[0]})))


@functools.cache
def _in_the_light() -> list[str]:
    return _walk(_LIGHT, _source(_LIGHT), [])


def _walk(module: str, source: str | None, begun: list[str]) -> list[str]:
    begun.append(module)
    found = []
    for name in _imported(module, source) if source else ():
        if name not in begun:
            found += _walk(name, _source(name), begun)
    return [*found, module]


def _imported(module: str, source: str) -> Iterator[str]:
    """At the top of the file."""
    return _named(module, ast.parse(source).body)


def _named(module: str, nodes: Iterable[ast.AST]) -> Iterator[str]:
    """A kernel goes by its job, since the board picks its flavour."""
    package = module if _is_package(module) else module.rpartition(".")[0]
    for node in nodes:
        names = []
        if isinstance(node, ast.ImportFrom):
            parents = package.split(".")[: 1 - node.level or None] if node.level else []
            origin = ".".join([*parents, *filter(None, [node.module])])
            names = [origin, *(f"{origin}.{alias.name}" for alias in node.names)]
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value) == "kernels":
            names = [f"{_KERNELS}.{node.attr}"]
        for name in names:
            kernel = name.replace(_KERNELS, f"{_KERNELS}.portable")
            if _source(name) or name.startswith(f"{_KERNELS}.") and _source(kernel):
                yield name


def _that_run(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    children: Iterable[ast.AST] = ast.iter_child_nodes(node)
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        children = node.orelse
    for child in children:
        yield from _that_run(child)


def _file(module: str) -> str:
    return module.replace(".", "/") + ("/__init__.py" if _is_package(module) else ".py")


def _is_package(module: str) -> bool:
    return resources.LIBRARY.parent.joinpath(*module.split(".")).is_dir()


@functools.cache
def _source(module: str) -> str | None:
    path = resources.LIBRARY.parent / _file(module)
    ours = module.split(".")[0] == resources.LIBRARY.name and path.is_file()
    # Not every file system tells a class such as Palette from its file.
    return path.read_text(encoding="utf-8") if ours and module == module.lower() else None
