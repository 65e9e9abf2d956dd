"""Settings on the host: what the user asks for, laid over what a board has stored."""

import argparse
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from pixelwire.console.settings import FORMAT
from pixelwire.stream import PROTOCOLS
from pixelwire.support.json_file import decode
from pixelwire_tools import boards, project, toml_file
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.settings import (
    clock,
    controls,
    hardware,
    lamps,
    layouts,
    microphone,
    setup,
    stream,
    strips,
    web,
    wifi,
    wiring,
)
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.small_file import KB, MOST_JSON_BYTES
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import effects, pictures, site

# Tables beside the strips, each with the function that checks it and returns what to store.
_SECTIONS = {
    "stream": stream.tidy,
    "wifi": wifi.tidy,
    "web": web.tidy,
    "microphone": microphone.tidy,
    "clock": clock.tidy,
}
# And those of which there may be several, as in [[button]].
_LISTS = {
    "button": controls.tidy_button,
    "knob": controls.tidy_knob,
    "lamp": lamps.tidy,
    "schedule": clock.tidy_entry,
}
_BOARD = (str, "a name or a file in quotes")


@dataclass
class Request:
    """What the flags and the settings file ask for."""

    board: Board | None = None
    strips: list[Table] = field(default_factory=list)  # these replace the stored ones
    for_all: Table = field(default_factory=dict)
    for_first: Table = field(default_factory=dict)
    sections: Table = field(default_factory=dict, repr=False)  # may hold a password
    protocol: str | None = None
    programs: dict[str, bytes] = field(default_factory=dict)  # of a project's folder
    patterns: dict[str, bytes] | None = None  # these replace the board's
    pictures: dict[str, bytes] | None = None  # and so do these

    @property
    def own_files(self) -> dict[str, bytes]:
        return (self.patterns or {}) | (self.pictures or {})


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--board", help="a name from `pixelwire boards`, or your own TOML file")
    group = parser.add_argument_group("settings")
    group.add_argument("--settings", type=Path, help=f"a TOML file (default: {project.SETTINGS})")
    group.add_argument("--part", help="a name from `pixelwire parts`")
    group.add_argument("--leds", type=int, help="LEDs on each data pin")
    group.add_argument("--data", help="the data pin, or a range of them such as 2-9")
    group.add_argument("--clock", help="the clock pin of a dual-wire part")
    group.add_argument("--brightness", help="0 to 1, or a percentage")
    group.add_argument("--effect", help="at start-up: selftest, none, an effect or a pattern")
    group.add_argument("--max-ma", help="a current budget such as 500mA or 2A, or none")
    group.add_argument("--stream", help=f"what to receive: {', '.join(PROTOCOLS)} or none")
    site.add_flags(parser)


def request(args: argparse.Namespace) -> Request:
    """Read the flags and the file, and check all that can be checked with no board."""
    asked = Request(boards.find(args.board) if args.board else None)
    home = project.home(args)
    path = args.settings or (usual if (usual := home / project.SETTINGS).exists() else None)
    if path:
        table = toml_file.read(path.expanduser(), FORMAT)
        try:
            _take_file(asked, table, path.expanduser().parent)
        except UsageError as error:
            raise UsageError(f"{path}: {error}") from None
        print(f"Settings from {path}")
        if asked.sections.get("wifi") or "setup_password" in asked.sections.get("web", ()):
            wifi.warn_if_in_git(path.expanduser())
    asked.patterns = site.read_patterns(args.patterns, home)
    asked.pictures = site.read_pictures(args.pictures, home)
    if args.stream:
        asked.protocol = stream.protocol_named(args.stream, "none")
    flags = {key: value for key, value in vars(args).items() if value is not None}
    asked.for_first = strips.tidy({key: flags[key] for key in strips.SCHEMA if key in flags})
    asked.for_all |= {k: v for k, v in asked.for_first.items() if k in ("brightness", "effect")}
    merged = _merge(asked, [])
    _check_effects(merged, asked)
    _check_each(merged, asked.board, strips.check_partial)
    strips.check_apart(merged)
    wiring.check(asked.sections | {"strips": merged}, asked.board)
    return asked


def parse_stored(content: bytes) -> Table | None:
    """What a board has stored, or None where that is damaged."""
    try:
        stored = json.loads(decode(content))
        version = stored["format"]
        if version <= FORMAT:
            stored["strips"] = [strips.tidy(strip) for strip in stored["strips"]]
            return dict(stored) | _lists_in(stored)
    except (ValueError, TypeError, LookupError, RecursionError, UsageError):
        return None
    raise Failure(
        f"the board's settings have format {version}, from a newer pixelwire. "
        "Upgrade this one, or pass --reset to start afresh"
    )


def resolve(
    asked: Request, stored: Table, board: Board | None, runtime: str, has: Hardware | None = None
) -> bytes:
    """Check the whole settings, tell the user of them, and return the file for the board."""
    merged, has = _merge(asked, stored.get("strips", [])), has or Hardware()
    before = stored["strips"][0] if stored.get("strips") and not asked.strips else {}
    if board and before:
        strips.rewire(merged[0], before, asked.for_all | asked.for_first, board)
    assumed = [key for key in strips.ASSUMED if any(key not in strip for strip in merged)]
    _check_effects(merged, asked)
    _check_each(merged, board, strips.complete)
    strips.check_apart(merged)
    if runtime == "circuitpython" and any(len(strips.pins(s, "data")) > 8 for s in merged):
        raise UsageError("data: CircuitPython drives up to 8 lanes")
    settings: Table = stored | asked.sections | {"format": FORMAT, "strips": merged}
    if asked.protocol:
        settings["stream"] = stream.switch(settings.get("stream"), asked.protocol)
    settings = {k: value for k, value in settings.items() if value or k not in _SECTIONS | _LISTS}
    with_lamps = [lamp.get("strip", 1) for lamp in settings.get("lamp", ())]
    for number, strip in enumerate(merged, 1):
        if number in with_lamps or "over" in strip:
            strip.setdefault("effect", "none")  # and not the self-test
    lamps.check(settings)
    if settings.keys() & {"button", "knob"}:
        controls.check_names(settings, site.catalogue_of(asked.own_files))
    if "stream" in settings:
        settings["stream"] = stream.complete(settings)
    if "web" in settings:
        settings["web"] = web.complete(settings, board, has)
    if "microphone" in settings:
        microphone.check(settings, board, runtime)
    setup.check(settings, runtime)
    clock.check(settings, has.knows_the_time)
    weighed = settings
    if "most_leds" in settings.get("web", ()):
        weighed = settings | {"strips": setup.at_its_longest(settings)}
    doubts = wiring.check(settings, board) + hardware.check(weighed, board, has)
    for key in assumed:
        print(f"No {key} given, so {strips.ASSUMED[key]} is assumed (--{key}, or {key.upper()}=).")
    for strip in merged:
        print(f"Strip: {strips.describe(strip)}")
    for kind in ("button", "knob"):
        for table in settings.get(kind, ()):
            print(f"{kind.title()}: {controls.describe(kind, table)}")
    if "microphone" in settings:
        print(f"Microphone: {microphone.describe(settings['microphone'])}")
    if "lamp" in settings:
        print(f"Lamps: {', '.join(lamp['name'] for lamp in settings['lamp'])}")
    if "stream" in settings:
        print(f"Stream: {stream.describe(settings['stream'])}")
    if "web" in settings:
        print(f"Web: {web.describe(settings['web'], setup.is_from_a_phone(settings))}")
    if settings.keys() & {"clock", "schedule"}:
        print(f"Schedule: {clock.describe(settings, has.knows_the_time)}")
    for warning in (*strips.warnings(merged), *doubts):
        print(f"Warning: {warning}")
    content = json.dumps(settings, sort_keys=True, ensure_ascii=False, default=str).encode()
    if len(content) > MOST_JSON_BYTES:
        sizes = f"{len(content) // KB} kB, and a board keeps {MOST_JSON_BYTES // KB}"
        raise UsageError(f"the settings take {sizes}: give fewer LEDs a map or places")
    return content


def _take_file(asked: Request, table: Table, folder: Path) -> None:
    sections = dict.fromkeys(_SECTIONS, (dict, "a table"))
    listing = ((list, dict), "a [[strip]] table")
    if "strips" in table and "strip" not in table:
        table["strip"] = table.pop("strips")
    for name in _LISTS:
        if f"{name}s" in table and name not in table:
            table[name] = table.pop(f"{name}s")
    lists = _lists_in(table)
    table = {key: value for key, value in table.items() if key not in lists}
    for name in _SECTIONS:
        if not isinstance(table.get(name, {}), dict):  # said here, so that no value is quoted
            raise UsageError(f"{name} is one table: write [{name}], with its keys below")
    table = layouts.expanded(strips.without_units(table), folder)
    listings = dict.fromkeys(("strip", *_LISTS), listing)
    toml_file.check(table, {**strips.SCHEMA, **sections, **listings, "board": _BOARD})
    if (board := table.pop("board", None)) is not None:
        asked.board = asked.board or boards.find(board.strip(), folder)
    asked.sections = {name: _SECTIONS[name](table.pop(name)) for name in sections if name in table}
    asked.sections |= lists
    listed = table.pop("strip", [])
    shared = strips.tidy(table)
    for strip in [listed] if isinstance(listed, dict) else listed:
        whole = layouts.expanded(strip, folder) if isinstance(strip, dict) else strip
        asked.strips.append(shared | strips.tidy(whole))
    if not asked.strips and "part" in shared:
        asked.strips = [shared]
    elif not asked.strips:
        asked.for_all = shared


def _check_effects(merged: list[Table], asked: Request) -> None:
    pictured = [pictures.name_of(file) for file in asked.pictures or ()]
    strips.check_effects(merged, effects.names(asked.patterns or {}), pictured)


def _lists_in(table: Table) -> dict[str, list[Table]]:
    found: dict[str, list[Table]] = {}
    for name in [name for name in _LISTS if name in table]:
        given, found[name] = table[name], []
        for at, one in enumerate(given if isinstance(given, list) else [given], 1):
            if not isinstance(one, dict):
                raise UsageError(f"a {name} is a [[{name}]] table, with its keys below")
            with strips.as_usage_error(f"{name} {at}: "):
                found[name].append(_LISTS[name](one))
    return found


def _merge(asked: Request, stored: list[Table]) -> list[Table]:
    merged = [strip | asked.for_all for strip in asked.strips or stored or [{}]]
    merged[0] |= asked.for_first
    for strip in merged:
        if "leds" not in strip and (leds := layouts.leds_in(strip)):
            strip["leds"] = leds // (len(strips.pins(strip, "data")) or 1)
    return [{k: v for k, v in strip.items() if v is not None} for strip in merged]


def _check_each(
    merged: list[Table], board: Board | None, check: Callable[[Table, Board | None], None]
) -> None:
    for number, strip in enumerate(merged, 1):
        try:
            check(strip, board)
        except UsageError as error:
            raise UsageError(f"strip {number}: {error}" if len(merged) > 1 else error) from None
