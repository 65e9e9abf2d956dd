"""Brings a board's files up to date, so that a cut at any moment loses nothing.

New files are first copied to a staging folder, while the old installation stays whole. Renames
then put them in place. The package's `__init__` leaves first and returns last, so a mixture of
two versions can never be imported: machine code called with the wrong arguments could hang the
board. Staged files are named for their content, so a repeated deploy resumes the copying.
"""

import errno
import itertools
import json
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Protocol

from pixelwire_tools import resources
from pixelwire_tools.errors import Failure

PACKAGE = "lib/pixelwire"
# Lists the fingerprints of what we installed. That is how our files are told from the user's.
RECORD = f"{PACKAGE}/.installed"
_STAGING = ".pixelwire-staging"
_SAVED = "pixelwire_saved"
# CircuitPython would run this in place of code.py.
_RIVALS = {"code.py": "code.txt"}

Step = tuple[str, str | None]  # rename a file, or with None remove a file or an empty folder
Progress = Callable[[int, int], None]


class Files(Protocol):
    """A board's file system. Paths are relative to its root."""

    def names(self) -> list[str]:
        """What is in the root folder."""

    def scan(self, paths: list[str]) -> dict[str, str]:
        """The fingerprint of every file at or under `paths`, and "" for every folder."""

    def read(self, path: str) -> bytes: ...

    def write(self, path: str, content: bytes, sent: Callable[[int], None]) -> None: ...

    def make_folders(self, paths: list[str]) -> None:
        """Create, in order, those that do not exist."""

    def apply(self, steps: list[Step]) -> None: ...


@dataclass
class Outcome:
    copied: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    saved: dict[str, str] = field(default_factory=dict)  # the user's files, and their new names


def fingerprint(content: bytes) -> str:
    return f"{len(content):x}-{zlib.crc32(content):x}"


def record(fingerprints: set[str]) -> bytes:
    return json.dumps({"format": 1, "ours": sorted(fingerprints)}, separators=(",", ":")).encode()


def install(
    files: Files,
    wanted: dict[str, bytes],
    replaceable: set[str],
    progress: Progress,
    tell_saved: Callable[[str, str], None],
) -> Outcome:
    """Install `wanted`. Of the files in its way, only ours and the `replaceable` are not saved."""
    outside = [path for path in wanted if not path.startswith(PACKAGE)]
    rivals = [_RIVALS[path] for path in outside if path in _RIVALS]
    found = files.scan([PACKAGE, _STAGING, *outside, *rivals])
    for path in wanted:
        if found.get(path) == "":
            raise Failure(f"{path} on the board is a folder; rename it and deploy again")
    marks = {path: fingerprint(content) for path, content in wanted.items()}
    changed = [path for path in wanted if found.get(path) != marks[path]]
    displaced = [
        path
        for path, mark in found.items()
        if mark and mark != marks.get(path) and not _is_hidden(path)
    ]
    ours = _recorded(files, found) | _sources()
    ours |= {found[path] for path in replaceable if path in found}
    outcome = Outcome(copied=changed)
    outcome.saved = _new_names(files, [path for path in displaced if found[path] not in ours])
    outcome.removed = [p for p in displaced if p not in wanted and p not in outcome.saved]

    incoming = {path: wanted[path] for path in changed}
    if changed or displaced or RECORD not in found:
        # It lists the outgoing files too, since a cut may leave some of them behind.
        outgoing = {found[path] for path in displaced if path not in outcome.saved}
        incoming = {RECORD: record({*marks.values(), *outgoing})} | incoming
    staged = {path: _staged_name(path, content) for path, content in (wanted | incoming).items()}
    leftovers = [path for path in found if path.startswith(f"{_STAGING}/")]
    ready = {staged[p] for p in incoming if found.get(staged[p]) == fingerprint(incoming[p])}
    files.apply([(path, None) for path in leftovers if path not in ready])
    if incoming:
        folders = _folders([*staged.values(), *wanted, *outcome.saved.values()])
        to_copy = {staged[p]: incoming[p] for p in incoming if staged[p] not in ready}
        _stage(files, folders, to_copy, progress)
        for old, new in outcome.saved.items():
            tell_saved(old, new)  # before the move, so that a cut cannot hide it
        emptied = [p for p, mark in found.items() if not mark and p not in folders]
        files.apply(_switch_over(found, incoming, staged, outcome, emptied))
    elif _STAGING in found:
        files.apply([(_STAGING, None)])
    return outcome


def _switch_over(
    found: dict[str, str],
    incoming: dict[str, bytes],
    staged: dict[str, str],
    outcome: Outcome,
    emptied: list[str],
) -> list[Step]:
    def is_init(path: str) -> bool:
        return path.startswith(f"{PACKAGE}/__init__.")

    init = next(filter(is_init, staged))
    leaving: list[Step] = [(path, None) for path in outcome.removed]
    leaving += outcome.saved.items()
    arriving = [path for path in incoming if path not in (RECORD, init)]
    if any(path.startswith(PACKAGE) for path in (*outcome.copied, *dict(leaving))):
        arriving.append(init)
        if init not in incoming:
            leaving.append((init, staged[init]))
        elif init in found and init not in outcome.saved:
            leaving.append((init, None))
    return [
        (staged[RECORD], RECORD),
        *sorted(leaving, key=lambda step: not is_init(step[0])),
        *[(staged[path], path) for path in arriving],
        *[(folder, None) for folder in sorted(emptied, reverse=True) if _is_bare(folder, found)],
        (_STAGING, None),
    ]


def _stage(files: Files, folders: list[str], to_copy: dict[str, bytes], progress: Progress) -> None:
    total = sum(map(len, to_copy.values()))
    done = 0

    def sent(count: int) -> None:
        nonlocal done
        done += count
        progress(done, total)

    try:
        files.make_folders(folders)
        for path, content in to_copy.items():
            files.write(path, content, sent)
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        # Give the room back, or the user's own program could no longer write a file.
        files.apply([(path, None) for path in sorted(files.scan([_STAGING]), reverse=True)])
        blocks = sum(-(-len(content) // 4096) for content in to_copy.values()) + 2 * len(folders)
        raise Failure(
            f"the board's flash is full, and its files are as they were. This deploy needs up to "
            f"{4 * blocks} kB free: remove some files and run it again"
        ) from None
    arrived = files.scan([_STAGING])
    for path, content in to_copy.items():
        if arrived.get(path) != fingerprint(content):
            raise Failure("a file was damaged on its way; try another cable, and deploy again")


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
        if path.startswith(PACKAGE):
            stem = f"{_SAVED}/{'.'.join(old.with_suffix('').parts[2:])}"
        numbered = (f"{stem}{n if n > 1 else ''}{old.suffix}" for n in itertools.count(1))
        names[path] = next(name for name in numbered if name.lower() not in taken)
        taken.add(names[path].lower())
    return names


def _staged_name(path: str, content: bytes) -> str:
    return f"{_STAGING}/{zlib.crc32(path.encode() + content):08x}"


def _folders(paths: list[str]) -> list[str]:
    return sorted({str(folder) for path in paths for folder in PurePosixPath(path).parents} - {"."})


def _is_hidden(path: str) -> bool:
    """Our own bookkeeping, and what macOS scatters over a drive."""
    return any(name.startswith(".") for name in path.split("/"))


def _is_bare(folder: str, found: dict[str, str]) -> bool:
    """Whether the switch-over leaves nothing in `folder`."""
    return not any(_is_hidden(p) for p in found if p.startswith(f"{folder}/"))
