"""Owns the code of effects, and lets it go when they end.

An effect keeps its own code alive, through its class. So the loader has only to take a module out
of Python's own lists, and the collector frees it with its last effect. The newest effect's stay
listed, since a slider makes it anew at each step. What a program imports itself is left alone.
"""

import json
import os
import sys

from .. import __path__ as _package
from .. import kernels
from ..support import SITE, const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from types import ModuleType

PATTERN_FILES = SITE + "/patterns.json"  # the module of each of the user's patterns
_MISSING = "no module named 'pixelwire."

_EFFECTS, _PATTERNS = "pixelwire.effects.", "pixelwire_patterns."
_IN_EVERY_EFFECT = ("base", "cycle", "options")
_KERNELS = "pixelwire.kernels."
_HELD_BY_THE_LIBRARY = ("sweep", "noise")

_ours: "list[str]" = []  # the modules that it has listed, and may let go


def load(path: str, for_good: bool) -> "ModuleType":
    if path not in sys.modules:
        let_go()
    module = _import(path)
    if for_good:
        _ours.clear()
    return module


def prepare(needs: "list[str]", pause: "Callable[[], None]") -> None:
    """Load what an effect needs, in place of what the last one did."""
    let_go(but=needs)
    preload(needs, pause)


def preload(needs: "list[str]", pause: "Callable[[], None]") -> None:
    """Load modules one by one, those that the others import first.

    An import inside another takes a tenth of a Pico's stack, and no frame can come between them.
    """
    for path in needs:
        if path.startswith(_KERNELS):
            getattr(kernels, path[len(_KERNELS) :])
        else:
            _import(path)
        pause()


def let_go(but: "Sequence[str]" = ()) -> bool:
    """Say whether there was anything to let go."""
    paths = [path for path in _ours if path not in but]
    for path in paths:
        _unlist(path)
        _ours.remove(path)
    return bool(paths)


def let_go_kernels(needs: "list[str]") -> bool:
    """As a last resort, since each takes long to load again. An ESP32 would not free them."""
    jobs = [path[len(_KERNELS) :] for path in needs if path.startswith(_KERNELS)]
    jobs = [job for job in jobs if job in kernels.chosen and job not in _HELD_BY_THE_LIBRARY]
    if sys.platform == "esp32":
        return False
    for job in jobs:
        del kernels.chosen[job]
        for flavour in ("thumb", "viper"):
            _unlist("%s%s.%s" % (_KERNELS, flavour, job))
    return bool(jobs)


class Borrowing:
    """What is loaded of a package inside `with` lasts only as long as the objects made with it."""

    def __init__(self, package: str, needed: bool = True) -> None:
        self._package, self._needed = package, needed

    def __enter__(self) -> None:
        self._before = self._listed()

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        borrowed = [path for path in self._listed() if path not in self._before]
        for path in borrowed:
            _unlist(path)
        if borrowed:
            let_go()  # any effect's modules may hold some of it

    def _listed(self) -> "list[str]":
        paths = sys.modules if self._needed else ()
        return [path for path in paths if path.startswith(self._package)]


def _unlist(path: str) -> None:
    package, _, name = path.rpartition(".")
    if hasattr(sys.modules.get(package), name):
        delattr(sys.modules[package], name)
    sys.modules.pop(path, None)


def _import(path: str) -> "ModuleType":
    if path in sys.modules:
        return sys.modules[path]
    if SITE not in sys.path and path.startswith(_PATTERNS):
        sys.path.append(SITE)
    before = _listed()
    try:
        return __import__(path, None, None, ("",))
    finally:
        _ours.extend([new for new in _listed() if new not in before])


def _listed() -> "list[str]":
    paths = [path for path in sys.modules if _EFFECTS in path or _PATTERNS in path]
    return [path for path in paths if path.rpartition(".")[2] not in _IN_EVERY_EFFECT]


def deployed_patterns() -> "dict[str, str]":
    try:
        with open(PATTERN_FILES) as file:
            return json.load(file)
    except OSError:
        return {}


def spelt_as(name: str, names: "Iterable[str]") -> "str | None":
    """The one of `names` that this is, in any letter case and with any gaps between its words."""
    if name in names:
        return name
    letters = name.lower().replace("_", "").replace(" ", "").replace("-", "")
    for known in names:
        if known.lower().replace("_", "") == letters:
            return known
    return None


def true_cause(error: Exception) -> Exception:
    """MicroPython takes a module for missing when it has no stack left to look for it."""
    name = str(error).partition(_MISSING)[2].rstrip("'")
    for ending in (".mpy", ".py", "") if name else ():
        try:
            os.stat("%s/%s%s" % (_package, name.replace(".", "/"), ending))
        except OSError:
            continue
        return RuntimeError("not enough stack to load %s: play from fewer nested calls" % name)
    if name.startswith("effects."):
        return ImportError("%s is not installed: add package-more-effects.json with mip" % name)
    return error
