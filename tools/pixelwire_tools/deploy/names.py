"""Adds to the table of names with which an .mpy file begins, to spare a serving board's RAM.

MicroPython keeps each name once, closely packed, and for good.
"""

import ast
import io
from collections.abc import Mapping
from typing import NamedTuple

from pixelwire.effects import PATTERNS, loader
from pixelwire.light.light import OCCASIONAL
from pixelwire.pattern.compiler.cpython import COMMON
from pixelwire_tools.deploy import pack
from pixelwire_tools.deploy.plan import PACKAGE

FILE = f"lib/{loader.LATE_NAMES.replace('.', '/')}"  # with no suffix
# Beside the effects, these are the ones that most lights come to load.
_ON_FIRST_USE = (
    *(f"light/{name}" for name in ("indexing", "options", "playlist", "saving")),
    *(f"stream/{name}" for name in ("__init__", "advice", "base", "ddp", "span", "wled")),
    "kernels/viper/packets",
)
# Deploy compiles the built-in patterns, so these are only for those of the user's that need them.
_SELDOM = (
    *("compiled", "pixels/levels", "light/overrun"),
    *(f"effects/{name}" for name in ("built_in_pattern", "uncompiled", *PATTERNS)),
)
# These are let go again, which a name never is.
_BORROWED = (
    *("console/", "stream/", "pattern/", "pixels/grid", "controls/wired"),
    *(name.partition(".")[2].replace(".", "/") for name in OCCASIONAL),
)
_HEADER_BYTES = 4
_LONGEST = 255  # bytes in a name


class _Mpy(NamedTuple):
    """An .mpy file. Each of its `names` is its text, or an odd number for a built-in one."""

    header: bytes
    constants: int
    names: list[bytes | int]
    code: bytes


def late(empty: bytes, modules: Mapping[str, bytes]) -> bytes:
    """`loader.LATE_NAMES`, from an empty module and {path on the board: content} of the pack."""
    found: set[bytes] = set()
    for path, content in modules.items():
        stem, _, suffix = path.removeprefix(f"{PACKAGE}/").partition(".")
        is_late = stem in _ON_FIRST_USE or _goes_with_effects(stem) and stem not in _SELDOM
        if suffix == "mpy" and is_late:
            found |= {f"{pack.MOUNT_POINT}/{stem}.mpy".encode(), _module(stem).encode()}
            found |= {name for name in _read(content).names if isinstance(name, bytes)}
    return _adding(found, empty)


def of_package(folder: str, modules: Mapping[str, bytes], empty: bytes) -> bytes:
    """As `late`, for {file name: content} in a folder that is on the board's path."""
    found: set[bytes] = set()
    for file, content in modules.items():
        module = f"{folder.rpartition('/')[2]}.{file.removesuffix('.mpy')}"
        found |= {f"{folder}/{file}".encode(), module.encode(), module.partition(".")[2].encode()}
        found |= {name for name in _read(content).names if isinstance(name, bytes)}
    return _adding(found, empty)


def with_its_texts(path: str, source: bytes, content: bytes) -> bytes:
    """A module that stays, whose texts are then loaded as names. Each takes 25 bytes less."""
    stem, _, suffix = path.removeprefix(f"{PACKAGE}/").partition(".")
    if suffix != "mpy" or stem.startswith(_BORROWED) or _goes_with_effects(stem):
        return content
    constants = [node.value for node in ast.walk(ast.parse(source)) if type(node) is ast.Constant]
    texts = {text.encode() for text in constants if isinstance(text, str)}
    return _adding({text for text in texts if len(text) <= _LONGEST and text in content}, content)


def for_circuitpython(content: bytes) -> bytes:
    """The bytecode is the same. Only the first letter and the built-in names differ."""
    mpy = _read(content)
    names = [name if isinstance(name, bytes) else COMMON[name // 2].encode() for name in mpy.names]
    return _written(mpy._replace(header=b"C" + mpy.header[1:], names=[*names]))


def _module(stem: str) -> str:
    return "pixelwire." + stem.removesuffix("/__init__").replace("/", ".")


def _goes_with_effects(stem: str) -> bool:
    return loader.owns(_module(stem).replace("viper.", ""))


def _adding(names: set[bytes], content: bytes) -> bytes:
    mpy = _read(content)
    new = sorted(names.difference(mpy.names, [b""]))
    return _written(mpy._replace(names=[*mpy.names, *new]))


def _read(content: bytes) -> _Mpy:
    file = io.BytesIO(content)
    header, count, constants = file.read(_HEADER_BYTES), _number(file), _number(file)
    names: list[bytes | int] = []
    for _ in range(count):
        entry = _number(file)
        names.append(entry if entry % 2 else file.read(entry // 2 + 1).removesuffix(b"\0"))
    return _Mpy(header, constants, names, file.read())


def _written(mpy: _Mpy) -> bytes:
    table = [
        _bytes(name) if isinstance(name, int) else _bytes(2 * len(name)) + name + b"\0"
        for name in mpy.names
    ]
    return b"".join([mpy.header, _bytes(len(table)), _bytes(mpy.constants), *table, mpy.code])


def _number(file: io.BytesIO) -> int:
    """Seven bits to a byte, the highest first. Every byte but the last has its top bit set."""
    number, more = 0, 1
    while more:
        more, bits = divmod(file.read(1)[0], 128)
        number = number * 128 + bits
    return number


def _bytes(number: int, more: bool = False) -> bytes:
    higher, bits = divmod(number, 128)
    return (_bytes(higher, more=True) if higher else b"") + bytes([128 * more + bits])
