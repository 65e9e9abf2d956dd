"""Brings a board's files up to date, so that a cut at any moment loses nothing.

New files are first copied to a staging folder, while the old installation stays whole, and a
repeated deploy resumes that copying. Renames then put them in place. The package's `__init__`
leaves first and returns last, so a mixture of two versions can never be imported: machine code
called with the wrong arguments could hang the board.
"""

import errno
import itertools
import json
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Protocol

from pixelwire_tools import resources
from pixelwire_tools.errors import Failure

PACKAGE = "lib/pixelwire"
# Lists the fingerprints of what we installed. That is how our files are told from the user's.
RECORD = f"{PACKAGE}/.installed"
# Laid out as the package is, so that a first deploy needs one rename for it all.
_STAGING = ".pixelwire-staging"
_SAVED = "pixelwire_saved"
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
    changed: list[str]
    stale: list[str]
    saved: dict[str, str]  # the user's files that are in the way, and their new names


def fingerprint(content: bytes) -> str:
    return f"{len(content):x}-{zlib.crc32(content):x}"


def record(fingerprints: Iterable[str]) -> bytes:
    ours = sorted(set(fingerprints))
    return json.dumps({"format": 1, "ours": ours}, separators=(",", ":")).encode()


def survey(files: Files, wanted: dict[str, bytes], replaceable: list[str]) -> Plan:
    """Of the files in the way of `wanted`, all are saved but ours and the `replaceable`."""
    outside = [path for path in wanted if not _inside(path, PACKAGE)]
    rivals = [_RIVALS[path] for path in outside if path in _RIVALS]
    found = files.scan([PACKAGE, _STAGING, *outside, *rivals])
    for path in (*wanted, *_folders(wanted)):
        if path in found and bool(found[path]) != (path in wanted):
            raise Failure(f"{path} on the board is in the way; rename it and deploy again")
    marks = {path: fingerprint(content) for path, content in wanted.items()}
    displaced = [p for p, mark in found.items() if mark not in ("", marks.get(p)) and _shown(p)]
    ours = _recorded(files, found) | _sources() | {found[path] for path in replaceable}
    saved = _new_names(files, [path for path in displaced if found[path] not in ours])
    changed = [path for path in wanted if found.get(path) != marks[path]]
    stale = [path for path in displaced if path not in wanted and path not in saved]
    return Plan(found, wanted, changed, stale, saved)


def carry_out(files: Files, plan: Plan, progress: Callable[[int, int], None]) -> None:
    found = plan.found
    incoming = {path: plan.wanted[path] for path in plan.changed}
    if not (incoming or plan.stale or plan.saved) and RECORD in found:
        files.apply(_removal(found, _STAGING))
        return
    # The record lists the outgoing files too, since a cut may leave some of them behind.
    outgoing = [found[p] for p in plan.changed + plan.stale if p in found and p not in plan.saved]
    incoming[RECORD] = record([*map(fingerprint, plan.wanted.values()), *outgoing])
    staged = {_staged(path): content for path, content in incoming.items()}
    ready = {path for path, content in staged.items() if found.get(path) == fingerprint(content)}
    folders = _folders(staged)
    files.apply(_removal(found.keys() - ready - set(folders), _STAGING))
    homes = _folders([*plan.saved.values(), *(plan.wanted if PACKAGE in found else [PACKAGE])])
    _stage(files, folders + homes, {p: staged[p] for p in staged if p not in ready}, progress)
    if PACKAGE in found:
        files.apply(_upgrade(plan) + _removal(folders, _STAGING))
    else:
        outside = [(_staged(path), path) for path in incoming if not _inside(path, PACKAGE)]
        files.apply([*plan.saved.items(), *outside, (_STAGING, PACKAGE)])


def _upgrade(plan: Plan) -> list[Step]:
    def is_init(path: str) -> bool:
        return path.startswith(f"{PACKAGE}/__init__.")

    init = next(filter(is_init, plan.wanted))
    leaving: dict[str, str | None] = {**dict.fromkeys(plan.stale), **plan.saved}
    arriving = [path for path in plan.changed if path != init]
    if any(_inside(path, PACKAGE) for path in (*plan.changed, *leaving)):
        arriving.append(init)
        if init in plan.found:
            leaving.setdefault(init, None if init in plan.changed else _staged(init))
    staying = _folders([*plan.wanted, *(path for path in plan.found if not _shown(path))])
    emptied = [path for path, mark in plan.found.items() if not mark and path not in staying]
    return [
        (_staged(RECORD), RECORD),
        *sorted(leaving.items(), key=lambda step: not is_init(step[0])),
        *[(_staged(path), path) for path in arriving],
        *_removal(filter(_shown, emptied), PACKAGE),
    ]


def _stage(
    files: Files,
    folders: list[str],
    to_copy: dict[str, bytes],
    progress: Callable[[int, int], None],
) -> None:
    total = sum(map(len, to_copy.values()))
    done = 0

    def sent(count: int) -> None:
        nonlocal done
        done += count
        progress(done, total)

    try:
        files.make_folders(folders)
        for path, content in to_copy.items():
            if not files.write(path, content, sent):
                raise Failure("a file was damaged on its way; try another cable, and deploy again")
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        # Give the room back, or the user's own program could no longer write a file.
        files.apply(_removal(files.scan([_STAGING]), _STAGING))
        blocks = sum(-(-len(content) // 4096) for content in to_copy.values()) + 2 * len(folders)
        raise Failure(
            f"the board's flash is full, and its files are as they were. This deploy needs up to "
            f"{4 * blocks} kB free: remove some files and run it again"
        ) from None


def _recorded(files: Files, found: dict[str, str]) -> set[str]:
    try:
        return set(json.loads(files.read(RECORD))["ours"]) if RECORD in found else set()
    except (ValueError, TypeError, LookupError):
        return set()  # then every file in the way is saved, which is safe


def _sources() -> set[str]:
    """What `mip install` or a copy by hand would have put there."""
    paths = [resources.LIBRARY.parent / name for name in resources.modules()]
    return {fingerprint(path.read_bytes()) for path in paths}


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
        if _inside(path, PACKAGE):
            stem = f"{_SAVED}/{'.'.join(old.with_suffix('').parts[2:])}"
        numbered = (f"{stem}{n if n > 1 else ''}{old.suffix}" for n in itertools.count(1))
        names[path] = next(name for name in numbered if name.lower() not in taken)
        taken.add(names[path].lower())
    return names


def _staged(path: str) -> str:
    return _STAGING + (path.removeprefix(PACKAGE) if _inside(path, PACKAGE) else f"/.{path}")


def _removal(paths: Iterable[str], folder: str) -> list[Step]:
    """Remove those of `paths` that are `folder` or in it, the innermost first."""
    return [(path, None) for path in sorted(paths, reverse=True) if _inside(path, folder)]


def _inside(path: str, folder: str) -> bool:
    return f"{path}/".startswith(f"{folder}/")


def _folders(paths: Iterable[str]) -> list[str]:
    return sorted({str(folder) for path in paths for folder in PurePosixPath(path).parents} - {"."})


def _shown(path: str) -> bool:
    """Not our own bookkeeping, and not what macOS scatters over a drive."""
    return not any(name.startswith(".") for name in path.split("/"))
