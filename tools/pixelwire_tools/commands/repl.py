"""`pixelwire repl`: the board's prompt, with `strip` defined."""

import argparse
import contextlib
import io
import re
import sys
from types import SimpleNamespace

from mpremote.console import Console
from mpremote.repl import do_repl_main_loop

from pixelwire_tools import boards
from pixelwire_tools.deploy import discover
from pixelwire_tools.deploy.link import BoardError, Link
from pixelwire_tools.errors import Failure

# Another tool's soft reset, or CircuitPython itself, may have wiped what main.py defined.
_ATTACH = "__import__('pixelwire.console').console.attach(globals())"
_LEAVE = "[\x18\x1d]"  # Ctrl-X or Ctrl-]


def configure(parser: argparse.ArgumentParser) -> None:
    discover.add_flags(parser, "a serial device or socket://HOST:PORT")
    parser.add_argument("--board", help="accepted as for deploy; the prompt is the same on all")


def run(args: argparse.Namespace) -> int:
    if args.board:
        boards.find(args.board)
    port = args.port or discover.only(discover.ports())
    with contextlib.closing(Link(port, args.timeout)) as link:
        runtime = link.interrupt()
        if not sys.stdin.isatty():
            _attach(link)
            _run_script(link, _piped_script())
            return 0
        if runtime.name == "circuitpython":
            # It starts a new interpreter on leaving the raw REPL, so the line must come after.
            link.type_line(_ATTACH)
        else:
            _attach(link)
            link.transport.exit_raw_repl()
        print("Ctrl-X leaves this prompt.", flush=True)
        _converse(link)
    return 0


def _attach(link: Link) -> None:
    try:
        print(link.run(_ATTACH), end="")
    except BoardError as error:
        print(f"pixelwire did not start ({error.last_line}). Run `pixelwire deploy`.")


def _piped_script() -> str:
    if isinstance(sys.stdin, io.TextIOWrapper):  # Windows would read it in a legacy code page
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace")
    return re.split(_LEAVE, sys.stdin.read())[0]


def _run_script(link: Link, script: str) -> None:
    try:
        print(link.run(f"{script}\n"), end="")
    except BoardError as error:
        print(error.output, end="")
        raise


def _converse(link: Link) -> None:
    port = link.transport.serial
    if not hasattr(port, "fd") and hasattr(port, "_socket"):
        port.fd = port.fileno()  # mpremote waits on this, which a socket:// port lacks
    console = Console()
    console.enter()
    try:
        lost = do_repl_main_loop(
            SimpleNamespace(transport=link.transport),
            console,
            console.write,
            escape_non_printable=False,
            code_to_inject=None,
            file_to_inject=None,
        )
    except OSError:
        lost = True
    finally:
        console.exit()
        print()
    if lost:
        raise Failure("the board was disconnected")
