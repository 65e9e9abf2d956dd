"""`pixelwire deploy`: the library, its start-up script and the settings, onto a board."""

import argparse
import contextlib
import dataclasses
import re
from pathlib import Path, PurePosixPath

from pixelwire import __version__
from pixelwire.console.settings import FILE
from pixelwire_tools import boards, progress, settings
from pixelwire_tools.deploy import discover, drive, install, payload, probe
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.deploy.plan import PACKAGE, Files, read_small, shown, survey
from pixelwire_tools.deploy.serial_files import SerialFiles
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.web import site

_OLDEST_MICROPYTHON = [1, 25]
_IMPORT = """
import sys
if "/lib" not in sys.path:
  sys.path.insert(1, "lib")
import pixelwire
"""


def configure(parser: argparse.ArgumentParser) -> None:
    discover.add_flags(parser, "a serial device, socket://HOST:PORT or a CIRCUITPY drive")
    settings.add_flags(parser)
    parser.add_argument("--reset", action="store_true", help="start from default settings")
    parser.add_argument("--source", action="store_true", help="copy .py files, not .mpy")
    parser.add_argument(
        "--keep-main", action="store_true", help="leave main.py or code.py as it is"
    )


def run(args: argparse.Namespace) -> int:
    asked = settings.request(args)
    port = args.port or _search()
    try:
        if Path(port).is_dir():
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
    print(f"pixelwire {__version__} is on the drive. CircuitPython starts it by itself.")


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
            _install(SerialFiles(link), runtime, probe.hardware(link), port, asked, args)
            _verify(link)
        except Failure:
            with contextlib.suppress(Failure):
                link.restart(wait=False)  # a refused deploy leaves the old program running
            raise
        output = link.restart(wait=not args.keep_main)
    for problem in re.findall(r"^pixelwire(?::| is not) .*", output, re.MULTILINE):
        raise Failure(f"the files are in place, but the board says:\n{problem}")
    print(f"pixelwire {__version__} is on the board. Next: `pixelwire repl` (make repl).")


def _install(
    files: Files,
    runtime: Runtime,
    hardware: Hardware,
    where: str,
    asked: settings.Request,
    args: argparse.Namespace,
) -> None:
    board = _board(asked.board, runtime)
    name = "CircuitPython" if runtime.name == "circuitpython" else "MicroPython"
    print(f"{board.name if board else runtime.machine} on {where}, {name} {runtime.version}")
    if name == "MicroPython" and list(map(int, runtime.version.split("."))) < _OLDEST_MICROPYTHON:
        print("Warning: pixelwire needs MicroPython 1.25 or later; `pixelwire flash` updates it.")
    stored = None
    if not args.reset and (mark := files.scan([FILE]).get(FILE)):
        stored = settings.parse_stored(read_small(files, FILE, mark))
        if stored is None:
            print(f"Warning: the board's {FILE} is damaged, so its settings are not used.")
    if args.keep_main:  # the user's program may leave far more RAM than the console does
        hardware = dataclasses.replace(hardware, heap=None)
    settings_file = settings.resolve(asked, stored or {}, board, runtime.name, hardware)
    patterns = asked.patterns
    if patterns is None:
        patterns = {} if args.reset else _patterns_on(files)
    wanted = payload.for_settings(runtime, settings_file, patterns, compiled=not args.source)
    wanted[FILE] = settings_file
    if not args.keep_main:
        wanted |= payload.script(runtime)
    plan = survey(files, wanted, replaceable=[FILE] if stored else [])
    # Said before the move, so that a cut cannot hide it.
    for old, new in plan.saved.items():
        print(f"Your {old} will be kept on the board as {new}.")
    with progress.bar("Copying") as update:
        install.carry_out(files, plan, update)
    print(
        f"Files: {len(plan.changed)} copied, {len(wanted) - len(plan.changed)} unchanged, "
        f"{len(plan.stale)} stale removed."
    )
    if runtime.name == "circuitpython" and not args.keep_main and "main.py" in files.names():
        print("Your main.py is untouched, but CircuitPython runs code.py in its place.")


def _patterns_on(files: Files) -> dict[str, bytes]:
    """With no folder of patterns here, the board keeps its own."""
    found = map(PurePosixPath, files.scan([site.PATTERNS]))
    paths = [path for path in found if path.suffix == ".py" and shown(str(path))]
    return {p.name: files.read(str(p)) for p in paths if str(p.parent) == site.PATTERNS}


def _board(named: boards.Board | None, runtime: Runtime) -> boards.Board | None:
    chip = boards.chip_named(runtime.machine)
    if named and chip and named.chip != chip:
        raise UsageError(
            f"the {named.name} has an {named.chip.name}, but this board is a {runtime.machine}. "
            "Leave --board (BOARD=) out, or name the right one"
        )
    return named or boards.identify(runtime.machine)


def _verify(link: Link) -> None:
    link.run(_IMPORT)
    version, path = link.value("[getattr(pixelwire, n, '') for n in ('__version__', '__file__')]")
    if version != __version__ or not path.lstrip("/").startswith(f"{PACKAGE}/"):
        raise Failure(
            f"the board imports pixelwire {version} from {path or 'its root folder'}, which hides "
            f"the {__version__} in {PACKAGE}. Remove that copy, or if it is frozen into "
            "the firmware, run `pixelwire flash`"
        )
