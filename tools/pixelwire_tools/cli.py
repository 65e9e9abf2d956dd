"""The `pixelwire` command: picks a subcommand and turns its failures into exit codes."""

import argparse
import importlib
import io
import os
import sys

from pixelwire import __version__
from pixelwire_tools import windows
from pixelwire_tools.errors import Failure

_COMMANDS = {
    "sim": "run a script, a pattern or an effect on simulated LEDs",
    "parts": "list the supported LEDs and their datasheet figures",
    "boards": "list the known boards and their default pins",
    "deploy": "put the library and its settings on a board",
    "flash": "put MicroPython on a bare board",
    "repl": "open the board's prompt, with `strip` defined",
    "play": "show a pattern's file on the board, and again at each save",
    "build": "make one UF2 with firmware, library and settings",
    "check": "judge a logic-analyser capture against the datasheet",
    "send": "stream a colour, an image or a GIF to a board",
}
_INTERRUPTED = 130


def main(argv: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a name may not fit the terminal's encoding
    windows.enable_colours()
    argv = sys.argv[1:] if argv is None else argv
    parser = argparse.ArgumentParser(prog="pixelwire", description="Tools for addressable LEDs.")
    parser.add_argument("--version", action="version", version=f"pixelwire {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        # Only the chosen command is imported: some pull in an emulator or an image library.
        if argv[:1] == [name]:
            command = importlib.import_module(f"pixelwire_tools.commands.{name}")
            command.configure(subparser)
    args = parser.parse_args(argv)
    try:
        return int(command.run(args))
    except Failure as failure:
        print(f"pixelwire {args.command}: {failure}", file=sys.stderr)
        return failure.exit_code
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if not (isinstance(error, BrokenPipeError) or windows.is_closed_pipe(error)):
            raise
        # The reader left, as `| head` does. Keep the interpreter's last flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
