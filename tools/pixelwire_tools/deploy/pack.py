"""The library's modules in one file, as firmware/packed.py reads it."""

import zlib
from collections.abc import Mapping

from pixelwire_tools.deploy.plan import PACKAGE, folders_of

FILE = f"{PACKAGE}/modules.pack"
MOUNT_POINT = "/.pw"  # short, since a board keeps the path of each module for good
_PAGES, _PAGE_BYTES = 64, 512


def content(modules: Mapping[str, bytes], texts: bytes = b"") -> bytes:
    """From {path on the board: content}, all in the package. `texts` are for texts.py."""
    inside = {path.removeprefix(f"{PACKAGE}/"): data for path, data in modules.items()}
    entries = dict(sorted((inside | dict.fromkeys(folders_of(inside), b"")).items()))
    pages, place = ["\n"] * _PAGES, _PAGES * _PAGE_BYTES + len(texts)
    for name, data in entries.items():
        stem = f"/{name}".partition(".")[0]
        pages[zlib.crc32(stem.encode()) % _PAGES] += f"/{name} {place} {len(data)}\n"
        place += len(data)
    assert max(map(len, pages)) <= _PAGE_BYTES, "the pack needs more pages"
    index = [page.ljust(_PAGE_BYTES).encode() for page in pages]
    return b"".join([*index, texts, *entries.values()])
