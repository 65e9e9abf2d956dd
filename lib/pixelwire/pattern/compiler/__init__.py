"""Turns a pattern's function into fast code. `driver` takes these `steps` when it has to:

reader     follows the `code` that `memory` or `cpython` finds, and its `flow` along all `ways`.
           `operators`, `calls` and `direct` are `making` the `terms` of an LED's colour, from the
           `vocabulary`. Whatever is not understood is refused. `containers`, `objects`, `outside`,
           `prelude` and `returns` are loaded only for a function that needs them
lowering   spells the terms in the `ops` of a `graph` and its `phases`, with `words` and `formulas`
viper      runs what differs between LEDs in fixed point, chosen from its `ranges`. `source` writes
           its `lines`, with `arithmetic` and `lookups`
arrays     runs that through ulab instead
script     writes the Python that `reads` and works out whatever is the same for every LED
"""

import gc
import os
import sys

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Stage

ON_A_BOARD = sys.implementation.name != "cpython"
_PLANNERS = ("schedule", "operands", "workspace")  # the rest of `arrays` runs in frames
# An ESP32 never gives back the RAM of machine code, so there the same code is never made twice.
kept_stages: "dict[bytes, Stage]" = {}


class Unfit(Exception):
    """Why a function cannot be compiled, and what to write instead."""


class Faulty(Unfit):
    """The function would raise."""


class Unknown(Unfit):
    """A computer cannot tell what a board would say, for want of the function's source."""


class Step:
    """A board lets go of the compiler's modules that are loaded inside `with`.

    All of them together would take half of a Pico's RAM.
    """

    def __enter__(self) -> None:
        self._before = _loaded()

    def __exit__(self, _kind: object, error: object, _trace: object) -> None:
        for path in _loaded():
            package, _, name = path.rpartition(".")
            if path not in self._before:
                module = sys.modules.pop(path)
                # One stale word would keep a module, and all that it imports.
                if error or "arrays." not in path or name in _PLANNERS:
                    module.__dict__.clear()
                if hasattr(sys.modules.get(package), name):
                    delattr(sys.modules[package], name)


def _loaded() -> "list[str]":
    return [path for path in sys.modules if ON_A_BOARD and path.startswith(__name__)]


def tidy() -> None:
    """Collect between steps, or what they keep lies all over a board's heap, and no buffer fits."""
    if ON_A_BOARD:
        gc.collect()


def set_aside(size: int) -> "list[bytearray]":
    """One piece of RAM if there is one, until the list is cleared."""
    try:
        return [bytearray(size)]
    except MemoryError:
        return []


def setback_from(error: Exception) -> Unfit:
    """It has none of the error's hold on the compiler."""
    text = str(error)
    if isinstance(error, Unfit):
        return type(error)(text)
    if isinstance(error, MemoryError):
        return Unfit("there is not enough RAM to compile it: make it shorter, or use fewer LEDs")
    if isinstance(error, ImportError) and "ulab" in text:
        return Unfit("this firmware has no ulab: a larger board's has")
    if isinstance(error, ImportError) and not _is_installed():
        return Unfit("this board has no room for the compiler: a Pico 2 W has")
    # MicroPython takes a module for missing when it has no stack left to look for it.
    if "recursion" in text or "stack" in text or "no module named 'pixelwire." in text:
        return Unfit("there is not enough stack to compile it: play it from fewer nested calls")
    raise error


def _is_installed() -> bool:
    """Deploy leaves it off a drive that is too small."""
    for ending in (".mpy", ".py"):
        try:
            os.stat("%s/driver%s" % (__file__.rpartition("/")[0], ending))
            return True
        except OSError:
            pass
    return False
