"""`pixelwire flash`: MicroPython onto a bare board."""

import argparse
import contextlib
from pathlib import Path

from pixelwire_tools import boards
from pixelwire_tools.boards import Board
from pixelwire_tools.deploy import discover
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.errors import Failure
from pixelwire_tools.flash import esp, image, rp2
from pixelwire_tools.flash.image import Image

_RP2_LOSS = "Files on it are lost unless it already runs the same board's MicroPython."


def configure(parser: argparse.ArgumentParser) -> None:
    discover.add_flags(parser, "an RP2 boot drive or a serial device")
    parser.add_argument("--board", help="a name from `pixelwire boards`, or your own TOML file")
    parser.add_argument("--firmware", type=Path, help="a .uf2 or .bin file (default: download it)")
    parser.add_argument("-y", "--yes", action="store_true", help="do not ask before erasing")


def run(args: argparse.Namespace) -> int:
    board = boards.find(args.board) if args.board else None
    given = image.obtain(args.firmware, board) if args.firmware else None
    chip = given.chip if given else board.chip if board else None
    port = args.port or _search(chip)
    if discover.is_drive(port):
        rp2.check(Path(port), None)
        _to_drive(Path(port), given or image.obtain(None, board), args)
    elif chip.uf2_families if chip else discover.is_rp2(port):
        _to_running_rp2(port, given, board, args)
    else:
        _to_esp(port, given, board, args)
    print("MicroPython is written. Next: `pixelwire deploy` (make deploy).")
    return 0


def _search(chip: boards.Chip | None) -> str:
    drives = {} if chip and not chip.uf2_families else rp2.boot_drives()
    found = drives or discover.ports()
    if not found:
        raise Failure(
            "no board found. On a Pico or another RP2 board: "
            f"{rp2.HOW_TO_BOOT}. On an ESP32: use a cable that carries data, or give --port"
        )
    return discover.only(found)


def _to_drive(drive: Path, firmware: Image, args: argparse.Namespace) -> None:
    rp2.check(drive, firmware)
    _confirm(f"Replace the firmware at {drive} with {firmware.path.name}? {_RP2_LOSS}", args)
    rp2.write(drive, firmware)


def _to_running_rp2(
    port: str, given: Image | None, board: Board | None, args: argparse.Namespace
) -> None:
    with contextlib.closing(Link(port, args.timeout)) as link:
        try:
            runtime = link.interrupt()
        except Failure:
            raise Failure(f"{port} has no Python prompt. {rp2.HOW_TO_BOOT}") from None
        firmware = given or image.obtain(None, board or boards.identify(runtime.machine))
        chip = boards.chip_named(runtime.machine)
        if not chip:
            raise Failure(f"{port} is a {runtime.machine}, which cannot be flashed from here")
        firmware.require(chip, f"the board on {port}")
        _confirm(f"Replace the firmware on {port} with {firmware.path.name}? {_RP2_LOSS}", args)
        known = rp2.boot_drives()
        link.enter_boot_loader()
    rp2.write(rp2.await_drive(known, args.timeout), firmware)


def _to_esp(port: str, given: Image | None, board: Board | None, args: argparse.Namespace) -> None:
    with esp.connect(port) as loader:
        generic = next((known for known in boards.known() if known.chip == loader.chip), None)
        firmware = given or image.obtain(None, board or generic)
        firmware.require(loader.chip, f"the board on {port}")
        _confirm(f"Erase the board on {port}, with all its files, for {firmware.path.name}?", args)
        loader.write(firmware)


def _confirm(question: str, args: argparse.Namespace) -> None:
    if args.yes:
        return
    try:
        answer = input(f"{question} [y/N] ")
    except EOFError:
        answer = ""
    if answer.strip().lower() not in ("y", "yes"):
        raise Failure("nothing was written. Answer y, or pass --yes")
