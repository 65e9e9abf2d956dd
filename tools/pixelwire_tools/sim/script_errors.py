"""Puts a script's failure in one line."""

import re
import sys
import traceback
from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from types import CodeType

from pixelwire_tools.sim import board, source, standins
from pixelwire_tools.sim.standins import circuitpython, keypad, machine, microbit, rp2, standard
from pixelwire_tools.sim.standins.absent import Absent

# Their classes have a board's names, and may lack some of its members.
_HARDWARE = [module.__name__ for module in (circuitpython, keypad, machine, microbit, rp2)]


def describe(error: Exception, code: CodeType) -> str:
    """Call it while the simulator is entered."""
    folders = board.own_folders(code)
    where = code.co_filename
    for step in traceback.extract_tb(error.__traceback__):
        if step.filename == code.co_filename or Path(step.filename).parent in folders:
            where = f"{step.filename}, line {step.lineno}"
    missing = _missing(error)
    if not missing:
        return f"{where}: {type(error).__name__}: {error}"
    names = list(dict.fromkeys([missing, *_missing_modules(code)]))
    advice = "docs/simulator.md lists what it has"
    if any(name.startswith("adafruit_") for name in names):
        advice = "put a library's .py files, not its .mpy, in lib/ beside the script"
    return f"{where}: the simulated board has no {', '.join(names)} ({advice})"


def _missing(error: Exception) -> str | None:
    if isinstance(error, Absent):
        return str(error)
    if isinstance(error, ModuleNotFoundError):
        top = (error.name or "").partition(".")[0]
        return top if top in standins.HOST_HARDWARE else error.name
    if isinstance(error, AttributeError) and isinstance(error.obj, standins.BoardModule):
        return f"{error.obj.__name__}.{error.name}"
    if isinstance(error, AttributeError):
        kind = error.obj if isinstance(error.obj, type) else type(error.obj)
        if kind.__module__ in _HARDWARE:
            return f"{kind.__name__}.{error.name}"
    if isinstance(error, ImportError):
        found = re.match(r"cannot import name '(\w+)' from '([\w.]+)'", str(error))
        if found and (module := found[2].removeprefix("pixelwire.compat.")) in standins.modules():
            return f"{module}.{found[1]}"
    return None


def _missing_modules(code: CodeType) -> list[str]:
    """All that the script would go on to miss, so that one run names them."""
    present = {*standins.modules(), *standard.modules("", ExitStack()), *sys.modules}
    return [
        module
        for module, optional in board.imports_of(code)
        if not optional
        and not source.find(module, board.own_folders(code))
        and not any((folder / module).is_dir() for folder in board.own_folders(code))
        and (module in standins.HOST_HARDWARE or not (module in present or find_spec(module)))
    ]
