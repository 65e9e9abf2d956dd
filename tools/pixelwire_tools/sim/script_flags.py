"""The flags of `pixelwire sim` that only a script takes."""

import argparse

from pixelwire_tools.errors import UsageError
from pixelwire_tools.sim import inputs
from pixelwire_tools.sim.board import Setup
from pixelwire_tools.sim.runtimes import CIRCUITPYTHON, MICROPYTHON


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("scripts").add_argument
    add(
        "--runtime",
        type=str.lower,
        choices=(MICROPYTHON, CIRCUITPYTHON),
        help="whose neopixel it gets (default: told from its imports)",
    )
    add(
        "--input",
        action="extend",
        type=_changes,
        metavar="PIN=VALUE[@SECONDS]",
        help="work a button, knob or encoder: GP14=press@1.5, A0=75%%, GP10/GP11=+3@2; may repeat",
    )


def check(args: argparse.Namespace) -> None:
    if args.runtime and args.settings:
        raise UsageError("--runtime needs a script")
    if (args.runtime or args.input) and not (args.script or args.settings):
        raise UsageError("--runtime and --input need a script")


def setup(args: argparse.Namespace) -> Setup:
    return Setup(args.runtime, args.input or ())


def _changes(text: str) -> list[inputs.Change]:
    try:
        return inputs.parse(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(error) from None
