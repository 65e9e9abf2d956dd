"""Brings a board's files up to date, so that a cut at any moment loses nothing.

New files are first copied to a staging folder, while the old installation stays whole, and a
repeated deploy resumes that copying. Renames then put them in place. The package's `__init__`
leaves first and returns last, so a mixture of two versions can never be imported: machine code
called with the wrong arguments could hang the board.
"""

import errno
from collections.abc import Callable, Iterable

from pixelwire_tools.deploy.plan import (
    PACKAGE,
    RECORD,
    STAGING,
    Files,
    Plan,
    Step,
    fingerprint,
    folders_of,
    inside,
    record,
    shown,
    size_of,
    survey,
)
from pixelwire_tools.errors import Failure

_BLOCK = 4096
_SPARE_BLOCKS = 2

Progress = Callable[[int, int], None]


def carry_out(files: Files, plan: Plan, progress: Progress) -> None:
    try:
        switch_over = _stage(files, plan, progress)
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        _make_room(files, plan)
        carry_out(files, survey(files, plan.wanted, plan.replaceable, plan.retired), progress)
    else:
        files.apply(switch_over)


def _stage(files: Files, plan: Plan, progress: Progress) -> list[Step]:
    """Copy what is new, and return the steps that put it in place."""
    found = plan.found
    incoming = {path: plan.wanted[path] for path in plan.changed}
    if not (incoming or plan.stale or plan.saved) and RECORD in found:
        return _removal(found, STAGING)
    # The record lists the outgoing files too, since a cut may leave some of them behind.
    outgoing = [found[path] for path in plan.outgoing]
    incoming[RECORD] = record([*map(fingerprint, plan.wanted.values()), *outgoing])
    staged = {_staged(path): content for path, content in incoming.items()}
    ready = {path for path, content in staged.items() if found.get(path) == fingerprint(content)}
    folders = folders_of(staged)
    files.apply(_removal(found.keys() - ready - set(folders), STAGING))
    homes = folders_of([*plan.saved.values(), *(plan.wanted if PACKAGE in found else [PACKAGE])])
    files.make_folders(folders + homes)
    _copy(files, {path: staged[path] for path in staged if path not in ready}, progress)
    if PACKAGE in found:
        return _upgrade(plan) + _removal(folders, STAGING)
    outside = [(_staged(path), path) for path in incoming if not inside(path, PACKAGE)]
    return [*plan.saved.items(), *outside, (STAGING, PACKAGE)]


def _copy(files: Files, to_copy: dict[str, bytes], progress: Progress) -> None:
    total = sum(map(len, to_copy.values()))
    done = 0

    def sent(count: int) -> None:
        nonlocal done
        done += count
        progress(done, total)

    for path, content in to_copy.items():
        if not files.write(path, content, sent):
            raise Failure("a file was damaged on its way; try another cable, and deploy again")


def _upgrade(plan: Plan) -> list[Step]:
    init = next(filter(_is_init, plan.wanted), None)  # frozen firmware has its own
    leaving: dict[str, str | None] = {**dict.fromkeys(plan.stale), **plan.saved}
    arriving = [path for path in plan.changed if path != init]
    if init and any(inside(path, PACKAGE) for path in (*plan.changed, *leaving)):
        arriving.append(init)
        if init in plan.found:
            leaving.setdefault(init, None if init in plan.changed else _staged(init))
    staying = folders_of([*plan.wanted, *(path for path in plan.found if not shown(path))])
    emptied = [path for path, mark in plan.found.items() if not mark and path not in staying]
    return [
        (_staged(RECORD), RECORD),
        *sorted(leaving.items(), key=lambda step: not _is_init(step[0])),
        *[(_staged(path), path) for path in arriving],
        *_removal(filter(shown, emptied), PACKAGE),
    ]


def _make_room(files: Files, plan: Plan) -> None:
    """Remove the old version early if the new one will then fit, or else give up."""
    staged = files.scan([STAGING])
    missing = [p for p in plan.changed if staged.get(_staged(p)) != fingerprint(plan.wanted[p])]
    needed = sum(_blocks(len(plan.wanted[path])) for path in missing) + _SPARE_BLOCKS
    old = [path for path in plan.outgoing if inside(path, PACKAGE)]
    freed = sum(_blocks(size_of(plan.found[path])) for path in old)
    # A file that was cut short will be written again in the room that it has.
    freed += sum(_blocks(size_of(staged[_staged(p)])) for p in missing if _staged(p) in staged)
    inits = [path for path in plan.found if _is_init(path)]
    if freed >= needed and plan.saved.keys().isdisjoint(inits):
        files.apply([(path, None) for path in dict.fromkeys(inits + old)])
        return
    # Give the room back, or the user's own program could no longer write a file.
    files.apply(_removal(staged, STAGING))
    raise Failure(
        "the board's flash is full. Nothing of yours is lost: free about "
        f"{max(needed - freed, _SPARE_BLOCKS) * _BLOCK // 1024} kB more, and deploy again"
    )


def _blocks(size: int) -> int:
    """littlefs keeps a small file in its folder's own block."""
    return -(-size // _BLOCK) if size > _BLOCK // 8 else 0


def _is_init(path: str) -> bool:
    return path.startswith(f"{PACKAGE}/__init__.")


def _staged(path: str) -> str:
    return STAGING + (path.removeprefix(PACKAGE) if inside(path, PACKAGE) else f"/.{path}")


def _removal(paths: Iterable[str], folder: str) -> list[Step]:
    """Remove those of `paths` that are `folder` or in it, the innermost first."""
    return [(path, None) for path in sorted(paths, reverse=True) if inside(path, folder)]
