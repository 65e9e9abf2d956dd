"""Works out what a deploy must change on a board, and which files there are the user's."""

import itertools
import json
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Protocol

from pixelwire_tools import resources, small_file
from pixelwire_tools.deploy import subsets
from pixelwire_tools.errors import Failure

PACKAGE = "lib/pixelwire"
# Lists the fingerprints of what we installed. That is how our files are told from the user's.
RECORD = f"{PACKAGE}/.installed"
# Laid out as the package is, so that a first deploy needs one rename for it all.
STAGING = ".pixelwire-staging"
_SAVED = "pixelwire_saved"
# mip leaves no record. This has the fingerprint of each source file of every earlier release.
_RELEASED = Path(__file__).with_name("released_sources.txt")
# CircuitPython would run this in place of code.py.
_RIVALS = {"code.py": "code.txt"}

Step = tuple[str, str | None]  # rename a path, or with None remove a file or an empty folder


class Files(Protocol):
    """A board's file system. Paths are relative to its root."""

    def names(self) -> list[str]:
        """What is in the root folder."""

    def scan(self, paths: list[str]) -> dict[str, str]:
        """The fingerprint of every file at or under `paths`, and "" for every folder."""

    def read(self, path: str) -> bytes: ...

    def write(self, path: str, content: bytes, sent: Callable[[int], None]) -> bool:
        """Write a file, and say whether it arrived intact."""

    def make_folders(self, paths: list[str]) -> None:
        """Create, in order, those that do not exist."""

    def apply(self, steps: list[Step]) -> None: ...


@dataclass
class Plan:
    found: dict[str, str]
    wanted: dict[str, bytes]
    replaceable: list[str]
    retired: Sequence[str]
    changed: list[str]
    stale: list[str]
    saved: dict[str, str]  # the user's files that are in the way, and their new names

    @property
    def outgoing(self) -> list[str]:
        """Our files that will be replaced or removed."""
        return [p for p in self.changed + self.stale if p in self.found and p not in self.saved]


def fingerprint(content: bytes) -> str:
    return f"{len(content):x}-{zlib.crc32(content):x}"


def fingerprint_of(path: Path) -> str:
    """As `fingerprint`, for a file of any size."""
    size = crc = 0
    with path.open("rb") as file:
        while block := file.read(small_file.MB):
            size, crc = size + len(block), zlib.crc32(block, crc)
    return f"{size:x}-{crc:x}"


def read_small(files: Files, path: str, mark: str) -> bytes:
    """One of our JSON files. One that is far too large for that reads as empty, and so damaged."""
    return files.read(path) if size_of(mark) <= small_file.MOST_JSON_BYTES else b""


def size_of(mark: str) -> int:
    return int(mark.partition("-")[0], 16)


def record(fingerprints: Iterable[str]) -> bytes:
    ours = sorted(set(fingerprints))
    return json.dumps({"format": 1, "ours": ours}, separators=(",", ":")).encode()


def survey(
    files: Files, wanted: dict[str, bytes], replaceable: list[str], retired: Sequence[str] = ()
) -> Plan:
    """Of the files in the way of `wanted`, all are saved but ours and the `replaceable`.

    Those `retired` are removed if they are ours, and otherwise left alone.
    """
    outside = [path for path in wanted if not inside(path, PACKAGE)]
    rivals = [_RIVALS[path] for path in outside if path in _RIVALS]
    found = files.scan([PACKAGE, STAGING, *outside, *rivals])
    for path in (*wanted, *folders_of(wanted)):
        if path in found and bool(found[path]) != (path in wanted):
            raise Failure(f"{path} on the board is in the way; rename it and deploy again")
    marks = {path: fingerprint(content) for path, content in wanted.items()}
    displaced = [p for p, mark in found.items() if mark not in ("", marks.get(p)) and shown(p)]
    ours = _recorded(files, found) | _sources() | {found[path] for path in replaceable}
    saved = _new_names(files, [path for path in displaced if found[path] not in ours])
    changed = [path for path in wanted if found.get(path) != marks[path]]
    stale = [path for path in displaced if path not in wanted and path not in saved]
    spent = {path: mark for path, mark in files.scan([*retired]).items() if path in retired}
    spent = {path: mark for path, mark in spent.items() if mark in ours}
    return Plan(found | spent, wanted, replaceable, retired, changed, [*stale, *spent], saved)


def _recorded(files: Files, found: dict[str, str]) -> set[str]:
    try:
        return set(json.loads(read_small(files, RECORD, found[RECORD]))["ours"])
    except (ValueError, TypeError, LookupError, RecursionError):
        return set()  # then every file in the way is saved, which is safe


def _sources() -> set[str]:
    """What `mip install` or a copy by hand would have put there."""
    paths = [resources.LIBRARY.parent / name for name in resources.modules()]
    paths.append(resources.folder("firmware") / subsets.STAND_IN)
    released = _RELEASED.read_text(encoding="ascii").split()
    return {fingerprint(path.read_bytes()) for path in paths}.union(released)


def _new_names(files: Files, paths: list[str]) -> dict[str, str]:
    """Free names for the user's files: beside the old one, but never inside our package."""
    if not paths:
        return {}
    # FAT ignores letter case.
    taken = {name.lower() for name in (*files.names(), *files.scan([_SAVED]))}
    names = {}
    for path in paths:
        old = PurePosixPath(path)
        stem = f"{old.stem}_saved"
        if inside(path, PACKAGE):
            stem = f"{_SAVED}/{'.'.join(old.with_suffix('').parts[2:])}"
        numbered = (f"{stem}{n if n > 1 else ''}{old.suffix}" for n in itertools.count(1))
        names[path] = next(name for name in numbered if name.lower() not in taken)
        taken.add(names[path].lower())
    return names


def inside(path: str, folder: str) -> bool:
    return f"{path}/".startswith(f"{folder}/")


def folders_of(paths: Iterable[str]) -> list[str]:
    return sorted({str(folder) for path in paths for folder in PurePosixPath(path).parents} - {"."})


def shown(path: str) -> bool:
    """Not our own bookkeeping, and not what macOS scatters over a drive."""
    return not any(name.startswith(".") for name in path.split("/"))
