"""The files of `pixelwire.support.SITE`. They lie in the package, so they come and go with it."""

import argparse
import contextlib
import functools
import io
import json
import posixpath
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from pixelwire.console import setup
from pixelwire.effects.loader import PATTERN_FILES, owns
from pixelwire.effects.picture import FOLDER as PICTURES
from pixelwire.light import catalogue
from pixelwire.light.catalogue import COLOURS, PALETTES, SLIDERS
from pixelwire.support import SITE
from pixelwire.web import LISTS, PAGE
from pixelwire_tools.deploy import names as mpy_names
from pixelwire_tools.errors import UsageError
from pixelwire_tools.patterns import boards, child, machine_code
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import effects, imports, page, pictures
from pixelwire_tools.web.shape import Shape, largest

PATTERNS = f"{SITE}/{child.PACKAGE}"
_NAMES = "0"  # a module that brings the names of the compiled ones, at start-up
_PLAIN_PLAYER = "pixelwire.effects.uncompiled"
_DEFAULT_FOLDER, _PICTURES_FOLDER = Path("patterns"), Path("pictures")
_UNUSED_ID = "RSVD"  # clients hide an effect of this name

_built_in = functools.cache(effects.built_in)


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--patterns",
        type=Path,
        metavar="FOLDER",
        help=f"your own patterns, for the light (default: {_DEFAULT_FOLDER}, if it is there)",
    )
    parser.add_argument(
        "--pictures",
        type=Path,
        metavar="FOLDER",
        help=f"GIFs and PNGs, to play by name (default: {_PICTURES_FOLDER}, if it is there)",
    )


def read_patterns(folder: Path | None, home: Path) -> dict[str, bytes] | None:
    """{file name: content}, or None where no folder is named and `home` lacks the usual one."""
    return _read(folder, home / _DEFAULT_FOLDER, lambda name: name.endswith(".py"))


def read_pictures(folder: Path | None, home: Path) -> dict[str, bytes] | None:
    return _read(folder, home / _PICTURES_FOLDER, pictures.is_one)


def _read(
    folder: Path | None, usual: Path, wanted: Callable[[str], bool]
) -> dict[str, bytes] | None:
    if folder is None and not usual.is_dir():
        return None
    folder = (folder or usual).expanduser()
    try:
        paths = [p for p in folder.iterdir() if wanted(p.name) and p.name[0] != "."]
        return {path.name: path.read_bytes() for path in paths if path.is_file()}
    except OSError as error:
        raise UsageError(f"cannot read {error.filename}: {error.strerror}") from None


def catalogue_of(patterns: Mapping[str, bytes]) -> list[Table]:
    """Of the catalogue. A file that is skipped is left for `files` to mention."""
    with contextlib.redirect_stdout(io.StringIO()):
        own = effects.patterns(sources_in(patterns))[0]
        return _built_in() + own + _pictures(patterns, own, (1, 1))[0]


def sources_in(files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {name: content for name, content in files.items() if not pictures.is_one(name)}


def _pictures(
    files: Mapping[str, bytes], own: list[Table], size: pictures.Size
) -> tuple[list[Table], dict[str, bytes]]:
    """Their entries, whose ids follow those of the user's `own` patterns, and their files."""
    given = {name: content for name, content in files.items() if pictures.is_one(name)}
    taken = ["selftest", "none", _UNUSED_ID, *(entry["name"] for entry in _built_in() + own)]
    entries, converted = pictures.converted(given, size, taken)
    first = catalogue.FIRST_PATTERN + len(own)
    if first + len(entries) > effects.LAST_ID + 1:
        most = effects.LAST_ID + 1 - catalogue.FIRST_PATTERN
        raise UsageError(f"a light holds {most} patterns and pictures together")
    numbered = [{"id": number} | entry for number, entry in enumerate(entries, first)]
    return numbered, {f"{PICTURES}/{name}": content for name, content in converted.items()}


def files(
    patterns: Mapping[str, bytes],
    web: bool,
    target: boards.Target | None = None,
    shapes: Sequence[Shape] = (),
) -> dict[str, bytes]:
    """{path on the board: content}. Presets need only the catalogue.

    Patterns are compiled for the `target`, if there is one. Pictures shrink to fit the `shapes`.
    """
    own, sources = effects.patterns(sources_in(patterns))
    if own:
        print(f"Patterns: {', '.join(entry['name'] for entry in own)}")
    compiled = _compiled(own, sources, target) if target else boards.Compiled()
    entries: list[Table] = [
        entry | {"needs": _needs(entry, compiled, web)} for entry in _built_in() + own
    ]
    pictured, picture_files = _pictures(patterns, own, largest(shapes))
    if pictured:
        print(f"Pictures: {', '.join(entry['name'] for entry in pictured)}")
    entries, own = entries + pictured, own + pictured
    lines = [_compact(entry) + "\n" for entry in entries]
    names, lengths = [entry["name"] for entry in own], [len(line) for line in lines]
    common = imports.common(one["needs"] for one in _built_in())
    if web and compiled.files:
        common += " " + _add_names(compiled)
    head = _compact([names, lengths, common]) + "\n"
    found = {catalogue.FILE: "".join([head, *lines]).encode()} | picture_files
    if own:
        modules = {one["name"]: one["module"] for one in own}
        found[PATTERN_FILES] = _compact(modules).encode()
    if own or compiled.files:
        for name, content in ({"__init__.py": b"\n"} | sources | compiled.files).items():
            found[posixpath.normpath(f"{PATTERNS}/{name}")] = content
    if web:
        by_id = {entry["id"]: entry for entry in entries}
        listed = [by_id.get(number) for number in range(max(by_id) + 1)]
        lists = {
            "effects": [_title(entry["name"]) if entry else _UNUSED_ID for entry in listed],
            "fxdata": [_fxdata(entry) if entry else "" for entry in listed],
            "palettes": [_title(name) for name in PALETTES],
        }
        found |= {LISTS % name: _compact(items).encode() for name, items in lists.items()}
        found[PAGE] = page.of_the_light(entries, shapes)
        found[setup.PAGE] = page.of_setup()
    return found


def _compiled(
    own: list[Table], sources: dict[str, bytes], target: boards.Target
) -> boards.Compiled:
    compiled = boards.with_built_in(target)
    boards.add_own(compiled, own, sources, target)
    for warning in compiled.warnings():
        print(f"Warning: {warning}")
    return compiled


def _needs(entry: Table, compiled: boards.Compiled, web: bool) -> str:
    if entry["name"] in compiled.imports:
        return imports.needs_of_all(compiled.imports[entry["name"]])
    if web and entry["id"] >= catalogue.FIRST_PATTERN:  # later, the stack would be too deep
        return " ".join(dict.fromkeys(f"{imports.needs(_PLAIN_PLAYER)} {entry['needs']}".split()))
    return str(entry["needs"])


def _add_names(compiled: boards.Compiled) -> str:
    """The modules to load at start-up, so that no pattern leaves new names amid the free RAM."""
    empty = machine_code.mpy("", "armv6m")
    compiled.files[f"{_NAMES}.mpy"] = mpy_names.of_package(PATTERNS, compiled.files, empty)
    used = {name for its in compiled.imports.values() for name in its if owns(name)}
    of_the_library = sorted(name for name in used if not name.startswith(child.PACKAGE))
    return " ".join([*of_the_library, f"{child.PACKAGE}.{_NAMES}"])


def _title(name: str) -> str:
    return name[0].upper() + name[1:].replace("_", " ")


def _fxdata(entry: Table) -> str:
    """WLED's "sliders;colours;palette;flags", from which clients label their controls."""
    names = [option["name"] for option in entry["options"]]
    sliders = [option["name"] for option in entry["options"] if "low" in option]
    sliders = ["speed" if name == "period_ms" else name for name in sliders[: len(SLIDERS)]]
    colours = [name if name in names else "" for name in COLOURS]
    labels = [",".join(n.replace("_", " ").capitalize() for n in row) for row in (sliders, colours)]
    return ";".join([*labels, "!" if "palette" in names else "", "1"])


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
