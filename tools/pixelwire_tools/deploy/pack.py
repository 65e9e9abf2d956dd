"""The library's modules in one file, as firmware/packed.py reads it."""

import struct
from collections.abc import Mapping
from pathlib import PurePosixPath

from pixelwire_tools.deploy.plan import PACKAGE, folders_of

FILE = f"{PACKAGE}/modules.pack"
_NAME_BYTES, _SUFFIX_BYTES = 48, 4
_COUNT, _RECORD = struct.Struct("<H"), struct.Struct(f"<{_NAME_BYTES}s{_SUFFIX_BYTES}sII")


def content(modules: Mapping[str, bytes]) -> bytes:
    """From {path on the board: content}, all in the package."""
    inside = {path.removeprefix(f"{PACKAGE}/"): data for path, data in modules.items()}
    entries = sorted(
        (f"/{path.with_suffix('')}".ljust(_NAME_BYTES), path.suffix[1:].ljust(_SUFFIX_BYTES), data)
        for name, data in (inside | dict.fromkeys(folders_of(inside), b"")).items()
        for path in [PurePosixPath(name)]
    )
    records, place = [], _COUNT.size + len(entries) * _RECORD.size
    for name, suffix, data in entries:
        assert len(name) == _NAME_BYTES, f"{name} is too long a path"
        records.append(_RECORD.pack(name.encode(), suffix.encode(), place, len(data)))
        place += len(data)
    return b"".join([_COUNT.pack(len(entries)), *records, *(data for *_, data in entries)])
