"""`pixelwire build`: one drag-and-drop UF2 with firmware, library and settings."""

import argparse
import dataclasses
from pathlib import Path

from pixelwire.console.settings import FILE
from pixelwire_tools import boards, project, settings
from pixelwire_tools.deploy import payload, plan
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.flash import bundle, image
from pixelwire_tools.flash.save import save
from pixelwire_tools.settings import driver_only, wifi
from pixelwire_tools.settings.hardware import Hardware


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--firmware", type=Path, help="a MicroPython UF2 (default: download it)")
    parser.add_argument(
        "-o", "--output", type=Path, default=Path("pixelwire.uf2"), help="(default: %(default)s)"
    )
    project.add_argument(parser)
    settings.add_flags(parser)
    driver_only.add_flag(parser)


def run(args: argparse.Namespace) -> int:
    asked = driver_only.request_of_either(args)
    usual = "pico-w" if "web" in asked.sections else "pico"
    board = asked.board or (None if args.firmware else boards.find(usual))
    if board:
        bundle.require_uf2(board.chip)
    stock = image.obtain(args.firmware, board)
    if args.output.exists() and args.output.samefile(stock.path.expanduser()):
        raise UsageError(f"{args.output} is the firmware itself; choose another --output")
    firmware = bundle.Firmware(stock)
    runtime = firmware.runtime
    board = board or boards.identify(runtime.machine)
    print(f"{runtime.machine}, MicroPython {runtime.version}")
    if args.driver_only:
        own = (
            "its main.py" if asked.programs else "no main.py: copy your own to the board afterwards"
        )
        print(f"It gets the driver alone, and {own}.")
        files = payload.driver(runtime)
    else:
        hardware = dataclasses.replace(Hardware.presumed(runtime.machine), wifi=firmware.has_wifi)
        settings_file = settings.resolve(asked, {}, board, runtime.name, hardware)
        files = payload.for_settings(runtime, settings_file, asked.own_files)
        files |= payload.script(runtime) | {FILE: settings_file}
    files |= asked.programs
    files[plan.RECORD] = plan.record(map(plan.fingerprint, files.values()))
    try:
        save(args.output, firmware.with_files(files))
    except OSError as error:
        raise Failure(f"cannot write {args.output}: {error.strerror}") from None
    print(
        f"Wrote {args.output}. Hold BOOTSEL, plug the board in, and copy it to the drive.\n"
        "It replaces every file on the board."
    )
    if asked.sections.get("wifi"):
        print("Warning: it holds your Wi-Fi credentials, unencrypted. Do not share it.")
        wifi.warn_if_in_git(args.output)
    return 0
