"""Gives a computer the bytecode that a board would have, from a function's source and mpy-cross."""

# A board's stubs have none of this.
# mypy: ignore-errors

import ast
import collections
import functools
import io
import linecache
import subprocess
import tempfile
import types
from collections.abc import Callable, Iterator
from pathlib import Path

from . import Unfit, Unknown
from .code import Code

# The names that the format gives by number.
COMMON = (
    ["", "", "__dir__", "\n", " ", "*", "/", "<module>"]
    + """
    _ __call__ __class__ __delitem__ __enter__ __exit__ __getattr__ __getitem__ __hash__
    __init__ __int__ __iter__ __len__ __main__ __module__ __name__ __new__ __next__ __qualname__
    __repr__ __setitem__ __str__ ArithmeticError AssertionError AttributeError BaseException
    EOFError Ellipsis Exception GeneratorExit ImportError IndentationError IndexError KeyError
    KeyboardInterrupt LookupError MemoryError NameError NoneType NotImplementedError OSError
    OverflowError RuntimeError StopIteration SyntaxError SystemExit TypeError ValueError
    ZeroDivisionError abs all any append args bool builtins bytearray bytecode bytes callable
    chr classmethod clear close const copy count dict dir divmod end endswith eval exec extend
    find format from_bytes get getattr globals hasattr hash id index insert int isalpha isdigit
    isinstance islower isspace issubclass isupper items iter join key keys len list little
    locals lower lstrip main map micropython next object open ord pop popitem pow print range
    read readinto readline remove replace repr reverse rfind rindex round rsplit rstrip self
    send sep set setattr setdefault sort sorted split start startswith staticmethod step stop
    str strip sum super throw to_bytes tuple type update upper utf-8 value values write zip
""".split()
)
_CONTAINERS = (list, dict, set, bytearray, collections.deque)
_SINGLETONS = {0: None, 1: None, 2: False, 3: True, 4: ...}
_STR, _BYTES, _INT, _FLOAT, _COMPLEX, _TUPLE = range(5, 11)


class InFile:
    """A function of an .mpy file, as in py/persistentcode.c."""

    def __init__(self, file: io.BytesIO, names: list[str], constants: list[object]) -> None:
        head = read_number(file)
        self.name, self.constant = names.__getitem__, constants.__getitem__
        self._bytes = file.read(head >> 3)
        count = read_number(file) if head & 4 else 0
        self.child = [InFile(file, names, constants) for _ in range(count)].__getitem__

    def stream(self) -> Iterator[int]:
        return iter(self._bytes)


def opened(function: object) -> tuple | None:
    """Its code, globals, defaults, keywords' defaults and cells. None if it is not bytecode."""
    if not isinstance(function, types.FunctionType):
        return None
    code, names = function.__code__, function.__globals__
    source = "".join(linecache.getlines(code.co_filename, names))
    made = _compiled(_alone(_definition(code, _parsed(source)), code.co_freevars))
    defaults, cells = function.__defaults__ or (), function.__closure__ or ()
    return made, names, list(defaults), function.__kwdefaults__ or {}, list(cells)


def method_parts(value: object) -> tuple[object, object] | None:
    if isinstance(value, types.BuiltinMethodType) and isinstance(value.__self__, _CONTAINERS):
        return getattr(type(value.__self__), value.__name__), value.__self__
    return (value.__func__, value.__self__) if isinstance(value, types.MethodType) else None


def inner(holder: object) -> object:
    return holder.fget if isinstance(holder, property) else holder.__func__


def reader_of(cell: types.CellType) -> Callable[[], object]:
    return lambda: cell.cell_contents


@functools.lru_cache(16)
def _parsed(source: str) -> list[ast.AST]:
    try:
        nodes = ast.walk(ast.parse(source))
    except SyntaxError:
        raise Unknown from None
    return [node for node in nodes if isinstance(node, ast.FunctionDef | ast.Lambda)]


def _definition(code: types.CodeType, nodes: list[ast.AST]) -> ast.AST:
    """Of the lambdas on one line, it is the innermost that holds all of its instructions."""
    spots = [(a, c) for a, _, c, d in code.co_positions() if c or d]
    for node in reversed(nodes):
        first = min(part.lineno for part in [node] + getattr(node, "decorator_list", []))
        if (first, getattr(node, "name", "<lambda>")) == (code.co_firstlineno, code.co_name):
            if isinstance(node, ast.FunctionDef):
                return node
            body = node.body
            start, end = (body.lineno, body.col_offset), (body.end_lineno, body.end_col_offset)
            inside = [start <= spot < end for spot in spots if spot > (first, node.col_offset)]
            if inside and all(inside) and min(spots) >= (first, node.col_offset):
                return node
    raise Unknown


def _alone(node: ast.AST, free: tuple[str, ...]) -> str:
    """The function with no defaults or decorators, inside one that has its free variables."""
    node = ast.parse(ast.unparse(node)).body[0]
    function = getattr(node, "value", node)
    function.decorator_list, function.args.defaults = [], []
    function.args.kw_defaults = [None] * len(function.args.kwonlyargs)
    if function is not node:
        function = ast.parse("def f(): return 0").body[0]
        function.args, function.body[0].value = node.value.args, node.value.body
    function.name = "_alone"
    outer = ast.parse(f"def outer({', '.join(free)}): pass").body[0]
    outer.body = [function]
    return ast.unparse(outer)


@functools.lru_cache(256)
def _compiled(source: str) -> Code:
    file = io.BytesIO(_cross(source))
    return Code(InFile(file, *read_tables(file)).child(0).child(0))


def read_tables(file: io.BytesIO) -> tuple[list[str], list[object]]:
    """The names and the constants, with which a file starts."""
    file.read(4)
    names, constants = read_number(file), read_number(file)
    return [_name(file) for _ in range(names)], [_constant(file) for _ in range(constants)]


def _cross(source: str) -> bytes:
    try:
        import mpy_cross
    except ImportError:
        raise Unknown from None
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "in.py"), Path(folder, "in.mpy")
        given.write_text(source, encoding="utf-8")
        if subprocess.run([mpy_cross.mpy_cross, given], capture_output=True).returncode:
            raise Unfit("it has Python in it that a board does not know")
        return made.read_bytes()


def read_number(file: io.BytesIO) -> int:
    number, byte = 0, 128
    while byte >> 7:
        (byte,) = file.read(1)
        number = number << 7 | byte & 127
    return number


def _name(file: io.BytesIO) -> str:
    head = read_number(file)
    return COMMON[head >> 1] if head & 1 else file.read((head >> 1) + 1)[:-1].decode()


def _constant(file: io.BytesIO) -> object:
    (kind,) = file.read(1)
    if kind in _SINGLETONS:
        return _SINGLETONS[kind]
    size = read_number(file)
    if kind == _TUPLE:
        return tuple(_constant(file) for _ in range(size))
    data = file.read(size + (kind <= _BYTES))[:size]
    return (
        data
        if kind == _BYTES
        else {_STR: str, _INT: int, _FLOAT: float, _COMPLEX: complex}[kind](data.decode())
    )
