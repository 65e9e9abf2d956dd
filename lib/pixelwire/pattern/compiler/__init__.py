"""Turns a pattern's function into code that runs at the speed of the wire.

reading    follows the function's bytecode for a `job`, and gives the terms of an LED's colour
lowering   spells those in the `ops` of a `graph`, with `words` and rarer `formulas`
script     writes the Python that reads and works out whatever is the same for every LED
ranges     finds how large each value gets, and how much its errors matter
viper      runs the rest in fixed point. `source` writes its `lines`, with `arithmetic`, `curves`
           and `textures`, and `stages` wraps them in loops
arrays     runs the rest through ulab instead
driver     runs the two halves, and compiles again when a program no longer stands for the function
"""

import gc
import os
import sys

# Its modules: those for the first half of a compile, for the second half, and for both.
READER = tuple(
    ["reading." + name for name in "reader calls returns objects prelude ways memory code".split()]
)
WRITER = tuple(
    """writing script lowering words formulas viper stages source arithmetic curves textures lines
    tables ranges arrays.engine arrays.schedule graph ops wide""".split()
)
SHARED = ("reading.terms", "reading.vocabulary", "job")


def tidy() -> None:
    """Collect between steps, or what they keep lies all over a board's heap, and no buffer fits."""
    if sys.implementation.name != "cpython":
        gc.collect()


class Unfit(Exception):
    """Why a function cannot be compiled, and what to write instead."""


class Faulty(Unfit):
    """The function would raise."""


class Unknown(Unfit):
    """A computer cannot tell what a board would say, for want of the function's source."""


def setback_from(error: Exception) -> Unfit:
    """It lets go of the compiler, and of the error's hold on it."""
    let_go(READER + WRITER + SHARED)
    text = str(error)
    if isinstance(error, Unfit):
        return type(error)(text)
    if isinstance(error, MemoryError):
        return Unfit("there is not enough RAM to compile it: deploy it, or use fewer LEDs")
    if isinstance(error, ImportError) and "ulab" in text:
        return Unfit("this firmware has no ulab: a larger board's has")
    if isinstance(error, ImportError) and not _is_installed():
        return Unfit("this board has no room for the compiler: a Pico 2 W has")
    # MicroPython takes a module for missing when it has no stack left to look for it.
    if "recursion" in text or "pystack" in text or "no module named 'pixelwire." in text:
        return Unfit("there is not enough stack to compile it: play it from fewer nested calls")
    raise error


def is_loaded(part: str) -> bool:
    return __name__ + "." + part in sys.modules


def let_go(parts: "tuple[str, ...]") -> None:
    """The compiler is large, and a compiled pattern does not need it. A computer keeps it."""
    for name in parts if sys.implementation.name != "cpython" else ():
        package, _, last = (__name__ + "." + name).rpartition(".")
        if sys.modules.pop(package + "." + last, None) and package in sys.modules:
            delattr(sys.modules[package], last)


def _is_installed() -> bool:
    """Deploy leaves it off a drive that is too small."""
    folder = __file__.rpartition("/")[0]
    return sys.implementation.name != "circuitpython" or "driver.py" in os.listdir(folder)
