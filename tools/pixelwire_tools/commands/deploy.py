"""`pixelwire deploy`: the library, its start-up script and the settings, onto a board."""

import argparse
import contextlib
import dataclasses
import json
import re
from pathlib import Path, PurePosixPath

from pixelwire import __version__
from pixelwire.console.settings import FILE, OWNER_FILE
from pixelwire.effects.picture import FOLDER as PICTURES
from pixelwire_tools import boards, progress, project, settings
from pixelwire_tools.deploy import discover, drive, frozen, install, payload, probe, settings_toml
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.deploy.plan import PACKAGE, Files, Plan, read_small, shown, survey
from pixelwire_tools.deploy.replaced import other_version
from pixelwire_tools.deploy.serial_files import SerialFiles
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.settings import driver_only
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.web import site
from pixelwire_tools.web.pictures import CONVERTED

_OLDEST_MICROPYTHON = [1, 25]
_IMPORT = """
import sys
if "/lib" not in sys.path:
  sys.path.insert(1, "lib")
import pixelwire
"""
_OWNERS = "What was entered from a phone stays, and its name, LED count and colour order hold."
_OUTRANKED = " Its network is not used until you remove [wifi]."
_YOURS = "It is the driver alone, for a %s of your own to import."


def configure(parser: argparse.ArgumentParser) -> None:
    discover.add_flags(parser, "a serial device, socket://HOST:PORT or a CIRCUITPY drive")
    project.add_argument(parser)
    settings.add_flags(parser)
    parser.add_argument("--reset", action="store_true", help="start from default settings")
    parser.add_argument("--source", action="store_true", help="copy .py files, not .mpy")
    parser.add_argument(
        "--keep-main", action="store_true", help="leave main.py or code.py as it is"
    )
    driver_only.add_flag(parser)


def run(args: argparse.Namespace) -> int:
    asked = driver_only.request_of_either(args)
    port = args.port or _search()
    try:
        if discover.is_drive(port):
            _to_drive(Path(port), asked, args)
        else:
            _to_port(port, asked, args)
    except OSError as error:
        raise Failure(
            f"cannot write to {port}: {error.strerror or error}. Nothing of yours is lost: "
            "see that it is plugged in, writable and not full, and deploy again"
        ) from None
    return 0


def _search() -> str:
    ports = discover.ports()
    drives = {str(path): "CircuitPython" for path in discover.drives(drive.MARKER)}
    # A CircuitPython board shows as a port and as a drive.
    return discover.only(drives if len(ports) <= len(drives) else ports | drives)


def _to_drive(root: Path, asked: settings.Request, args: argparse.Namespace) -> None:
    files = drive.DriveFiles(root)
    runtime = files.runtime()
    _install(files, runtime, Hardware.presumed(runtime.machine), str(root), asked, args)
    advice = _advice(runtime, asked, args) or "CircuitPython starts it by itself."
    print(f"pixelwire {__version__} is on the drive. {advice}")


def _to_port(port: str, asked: settings.Request, args: argparse.Namespace) -> None:
    with contextlib.closing(Link(port, args.timeout)) as link:
        runtime = link.interrupt()
        if runtime.name == "circuitpython" and probe.drive_is_the_hosts(link):
            mounted = " or ".join(map(str, discover.drives(drive.MARKER))) or "its mount point"
            raise Failure(
                f"{port} runs CircuitPython, which takes files through its CIRCUITPY drive. "
                f"Give that as the port: {mounted}"
            )
        link.reset()
        try:
            hardware, built_in = probe.hardware(link), frozen.find(link)
            _install(SerialFiles(link), runtime, hardware, port, asked, args, built_in)
            _verify(link, built_in)
        except Failure:
            with contextlib.suppress(Failure):
                link.restart(wait=False)  # a refused deploy leaves the old program running
            raise
        output = link.restart(wait=not (args.keep_main or args.driver_only or asked.programs))
    for problem in re.findall(r"^pixelwire(?::| is not) .*", output, re.MULTILINE):
        raise Failure(f"the files are in place, but the board says:\n{problem}")
    advice = _advice(runtime, asked, args) or "Next: `pixelwire repl` (make repl)."
    print(f"pixelwire {__version__} is on the board. {advice}")


def _advice(runtime: Runtime, asked: settings.Request, args: argparse.Namespace) -> str:
    if asked.programs and not args.keep_main:
        return f"It runs the {project.MAIN} of {args.folder}."
    return _YOURS % runtime.script if args.driver_only else ""


def _install(
    files: Files,
    runtime: Runtime,
    hardware: Hardware,
    where: str,
    asked: settings.Request,
    args: argparse.Namespace,
    built_in: frozen.Frozen | None = None,
) -> None:
    board = _board(asked.board, runtime)
    name = "CircuitPython" if runtime.name == "circuitpython" else "MicroPython"
    print(f"{board.name if board else runtime.machine} on {where}, {name} {runtime.version}")
    if name == "MicroPython" and list(map(int, runtime.version.split("."))) < _OLDEST_MICROPYTHON:
        print("Warning: pixelwire needs MicroPython 1.25 or later; `pixelwire flash` updates it.")
    if args.driver_only and built_in:
        raise UsageError("the firmware has the driver frozen in, so there is nothing to deploy")
    if args.driver_only:
        plan = _plan_driver(files, runtime, asked, args)
    else:
        plan = _plan_all(files, runtime, hardware, board, asked, args, built_in)
    if version := other_version(files, plan):
        print(f"Replacing pixelwire {version} with {__version__}.")
    # Said before the move, so that a cut cannot hide it.
    for old, new in plan.saved.items():
        print(f"Your {old} will be kept on the board as {new}.")
    with progress.bar("Copying") as update:
        install.carry_out(files, plan, update)
    print(
        f"Files: {len(plan.changed)} copied, {len(plan.wanted) - len(plan.changed)} unchanged, "
        f"{len(plan.stale)} stale removed."
    )
    if "code.py" in plan.wanted and "main.py" in files.names():
        print("Your main.py is untouched, but CircuitPython runs code.py in its place.")


def _plan_all(
    files: Files,
    runtime: Runtime,
    hardware: Hardware,
    board: boards.Board | None,
    asked: settings.Request,
    args: argparse.Namespace,
    built_in: frozen.Frozen | None,
) -> Plan:
    stored = None
    if not args.reset and (mark := files.scan([FILE]).get(FILE)):
        stored = settings.parse_stored(read_small(files, FILE, mark))
        if stored is None:
            print(f"Warning: the board's {FILE} is damaged, so its settings are not used.")
    # Frozen code takes no RAM, and the user's program may leave far more than the console does.
    if args.keep_main or built_in:
        hardware = dataclasses.replace(hardware, heap=None)
    if asked.patterns is None:
        asked.patterns = {} if args.reset else _kept(files, site.PATTERNS, ".py")
    if asked.pictures is None:
        asked.pictures = {} if args.reset else _kept(files, PICTURES, CONVERTED)
    settings_file = settings.resolve(asked, stored or {}, board, runtime.name, hardware)
    patterns = asked.own_files
    if files.scan([OWNER_FILE]):
        print(_OWNERS + _OUTRANKED * ("wifi" in json.loads(settings_file)))
    if built_in:
        built_in.check(settings_file)
        print("The firmware has pixelwire frozen in, so the library is not copied.")
        wanted = payload.for_light(runtime, settings_file, patterns, compiled=not args.source)
    else:
        wanted = payload.for_settings(runtime, settings_file, patterns, compiled=not args.source)
    wanted[FILE] = settings_file
    if not args.keep_main:
        wanted |= payload.script(runtime) | project.started_as(runtime.script, asked.programs)
    replaceable = [FILE] if stored else []
    if runtime.name == "circuitpython":
        extended = settings_toml.for_settings(files, json.loads(settings_file))
        wanted |= extended
        replaceable += [name for name in extended if files.scan([name])]
    return survey(files, wanted, replaceable)


def _plan_driver(
    files: Files, runtime: Runtime, asked: settings.Request, args: argparse.Namespace
) -> Plan:
    """Our script goes with the console that it starts. Settings and patterns wait for it."""
    wanted = payload.driver(runtime, compiled=not args.source)
    for folder, suffix in ((site.PATTERNS, ".py"), (PICTURES, CONVERTED)):
        wanted |= {f"{folder}/{name}": kept for name, kept in _kept(files, folder, suffix).items()}
    if not args.keep_main:
        wanted |= project.started_as(runtime.script, asked.programs)
    stays = args.keep_main or runtime.script in wanted
    return survey(files, wanted, [], retired=[] if stays else [runtime.script])


def _kept(files: Files, folder: str, suffix: str) -> dict[str, bytes]:
    """With no folder of patterns or of pictures here, the board keeps its own."""
    found = map(PurePosixPath, files.scan([folder]))
    paths = [path for path in found if path.suffix == suffix and shown(str(path))]
    return {p.name: files.read(str(p)) for p in paths if str(p.parent) == folder}


def _board(named: boards.Board | None, runtime: Runtime) -> boards.Board | None:
    chip = boards.chip_named(runtime.machine)
    if named and chip and named.chip != chip:
        raise UsageError(
            f"the {named.name} has an {named.chip.name}, but this board is a {runtime.machine}. "
            "Leave --board (BOARD=) out, or name the right one"
        )
    return named or boards.identify(runtime.machine)


def _verify(link: Link, built_in: frozen.Frozen | None) -> None:
    link.run(_IMPORT)
    # A frozen file's name leaves its folder out, and a packed package's path is the pack's.
    where, home = ("__path__", frozen.FOLDER) if built_in else ("__file__", PACKAGE)
    version, path = link.value(f"[getattr(pixelwire, n, '') for n in ('__version__', {where!r})]")
    if version != __version__ or not path.lstrip("/").startswith(f"{home}/"):
        raise Failure(
            f"the board imports pixelwire {version} from {path or 'its root folder'}, which hides "
            f"the {__version__} in {home}. Remove that copy"
        )
