"""`--driver-only`: a board without the console has nothing that reads settings."""

import argparse

from pixelwire_tools import project, settings
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips

_FLAGS = (*strips.SCHEMA, "stream", "settings", "patterns", "pictures")


def add_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--driver-only",
        action="store_true",
        help="only Strip, layouts, indicators and the drop-ins, for a main.py of your own",
    )


def request_of_either(args: argparse.Namespace) -> settings.Request:
    """For the driver alone or for the whole library, as the flags and any project's folder say."""
    programs = project.take(args)
    asked = _request(args) if args.driver_only else settings.request(args)
    asked.programs = programs
    return asked


def _request(args: argparse.Namespace) -> settings.Request:
    """The board alone. Flags for settings are refused, and files that just lie here are unused."""
    given = [f"--{key.replace('_', '-')}" for key in _FLAGS if vars(args).get(key) is not None]
    given += ["--reset"] if vars(args).get("reset") else []
    if given:
        raise UsageError(
            f"{', '.join(given)}: settings need the console, which --driver-only leaves out. "
            "Make the Strip in your own program, or leave --driver-only (DRIVER_ONLY=) out"
        )
    asked = settings.request(args)
    board_alone = settings.Request(asked.board)
    if asked != board_alone:
        print("With --driver-only, the settings and patterns in this folder are not used.")
    return board_alone
