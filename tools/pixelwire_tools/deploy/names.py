"""Makes `loader.LATE_NAMES`: a module with no code, whose import brings later modules' names."""

import io
from collections.abc import Mapping
from typing import NamedTuple

from pixelwire.effects import loader
from pixelwire_tools.deploy import pack
from pixelwire_tools.deploy.plan import PACKAGE

FILE = f"lib/{loader.LATE_NAMES.replace('.', '/')}"  # with no suffix
# Beside the effects, these are the ones that most lights come to load.
_ON_FIRST_USE = (
    *(f"light/{name}" for name in ("options", "playlist", "saving")),
    *(f"stream/{name}" for name in ("__init__", "advice", "base", "ddp", "span", "wled")),
    *(f"pattern/{name}" for name in ("colours", "effect", "maths", "places", "plain", "where")),
    *(f"pattern/{name}" for name in ("__init__", "randomness", "stand_in")),
    "kernels/viper/packets",
)
_HEADER_BYTES = 4


class _Mpy(NamedTuple):
    """An .mpy file. Each of its `names` is its text, or an odd number for a built-in one."""

    header: bytes
    constants: int
    names: list[bytes | int]
    code: bytes


def added(empty: bytes, modules: Mapping[str, bytes]) -> bytes:
    """An empty module's .mpy, with names from {path on the board: content} of the pack."""
    late: set[bytes] = set()
    for path, content in modules.items():
        stem, _, suffix = path.removeprefix(f"{PACKAGE}/").partition(".")
        module = "pixelwire." + stem.removesuffix("/__init__").replace("/", ".")
        if suffix == "mpy" and (stem in _ON_FIRST_USE or loader.owns(module.replace("viper.", ""))):
            late |= {f"{pack.MOUNT_POINT}/{stem}.mpy".encode(), module.encode()}
            late |= {name for name in _read(content).names if isinstance(name, bytes)}
    mpy = _read(empty)
    return _written(mpy._replace(names=[*mpy.names, *sorted(late)]))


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
