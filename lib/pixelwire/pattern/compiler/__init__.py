"""Turns a pattern's function into code that runs at the speed of the wire.

reading    follows the function's bytecode for a `job`, and gives the terms of an LED's colour
lowering   spells those in the `ops` of a `graph`, with `words` and rarer `formulas`
script     writes the Python that reads and works out whatever is the same for every LED
ranges     finds how large each value gets, and how much its errors matter
viper      runs the rest in fixed point. `source` writes its `lines`, with `arithmetic`, `curves`
           and `textures`, and `stages` wraps them in loops
arrays     runs the rest through ulab instead
driver     takes those steps in turn, and again when a program no longer stands for the function
"""

import gc
import os
import sys

# Its modules, by the step that needs them. Together they take half of a Pico's RAM.
STEPS = {
    "reading.reader": "reading.calls reading.returns reading.objects reading.prelude reading.ways"
    " reading.memory reading.code",
    "lowering": "words formulas",
    "ranges": "viper stages source arithmetic curves textures lines tables arrays.engine"
    " arrays.schedule",
    "script": "",
}
_IN_SEVERAL = "reading.terms reading.vocabulary job forms graph ops wide"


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
    let_go()
    text = str(error)
    if isinstance(error, Unfit):
        return type(error)(text)
    if isinstance(error, MemoryError):
        return Unfit("there is not enough RAM to compile it: deploy it, or use fewer LEDs")
    if isinstance(error, ImportError) and "ulab" in text:
        return Unfit("this firmware has no ulab: a larger board's has")
    if isinstance(error, ImportError) and not _is_installed():
        return Unfit("this board has no room for the compiler, or it is not installed")
    # MicroPython takes a module for missing when it has no stack left to look for it.
    if "recursion" in text or "pystack" in text or "no module named 'pixelwire." in text:
        return Unfit("there is not enough stack to compile it: play it from fewer nested calls")
    raise error


def is_loaded(part: str) -> bool:
    return __name__ + "." + part in sys.modules


def let_go(but: str = "") -> None:
    """Of all the compiler, which no compiled pattern needs, or of all but one step's modules."""
    parts = [step + " " + STEPS[step] for step in STEPS if step != but] + [_IN_SEVERAL] * (not but)
    for name in " ".join(parts).split() if sys.implementation.name != "cpython" else ():
        package, _, last = (__name__ + "." + name).rpartition(".")
        if sys.modules.pop(package + "." + last, None) and package in sys.modules:
            delattr(sys.modules[package], last)


def _is_installed() -> bool:
    """Deploy leaves it off a drive that is too small."""
    for ending in (".mpy", ".py"):
        try:
            os.stat("%s/driver%s" % (__file__.rpartition("/")[0], ending))
            return True
        except OSError:
            pass
    return False
