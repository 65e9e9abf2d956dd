"""Owns the code of effects, and lets it go when they end.

An effect keeps its own code alive, through its class. So the loader has only to take a module out
of Python's own lists, and the collector frees it with its last effect. The newest effect's stay
listed, since a slider makes it anew at each step. What a program imports itself is left alone.
"""

import gc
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

    from ..pixels import Row


PATTERN_FILES = SITE + "/patterns.json"  # the module of each of the user's patterns
LATE_NAMES = "pixelwire.effects.late_names"  # a module that deploy makes
_FREES_KERNELS = sys.platform == "rp2"  # elsewhere native code stays for good
_MISSING = "no module named 'pixelwire."

_EFFECTS, _PATTERNS, _KERNELS = "pixelwire.effects.", "pixelwire_patterns.", "pixelwire.kernels."
_IN_EVERY_EFFECT = ("base", "cycle", "options")
_RARE_KERNELS = ("cells", "marks", "noise", "swarm")  # few effects use them
# The first would keep its kernel, and the others are for patterns.
_OTHERS = (
    "pixelwire.noise",
    "pixelwire.compiled",
    "pixelwire.pixels.levels",
    "pixelwire.light.overrun",
)

_MOST_AT_ONCE = const(20)  # modules that come and go
_ours: "list[str]" = []  # the modules that it has listed, and may let go


def owns(path: str) -> bool:
    """Whether this module goes with the effects that need it. A kernel's path names its job."""
    if path.startswith(_KERNELS):
        return path[len(_KERNELS) :] in _RARE_KERNELS
    if path.startswith(_EFFECTS):
        return path[len(_EFFECTS) :] not in _IN_EVERY_EFFECT
    return path.startswith(_PATTERNS) or path in _OTHERS


def load(path: str, for_good: bool) -> "ModuleType":
    if path not in sys.modules:
        prepare([path], lambda: None)
    if for_good:
        _ours.clear()
    return sys.modules[path]


def kind_of(bpp: int, height: int, placed: bool) -> str:
    """Deploy compiles a pattern for each number of channels, and for places, a row or several."""
    return "%d%d" % (bpp, 0 if placed else min(height, 2))


def program(name: str, row: "Row") -> "ModuleType | None":
    """The pattern of that name, if deploy has compiled it for such LEDs."""
    path = _PATTERNS + kind_of(row.bpp, row.canvas.height, bool(row.canvas.scatter)) + name
    try:
        os.stat("%s/%s.mpy" % (SITE, path.replace(".", "/")))
    except OSError:
        return None
    return load(path, for_good=False)


def prepare(needs: "list[str]", pause: "Callable[[], None]") -> None:
    """Load what an effect needs, in place of what the last one did."""
    let_go(but=needs)
    _preload(needs, pause)


def settle(common: "list[str]", pause: "Callable[[], None]") -> None:
    """Load all that effects would leave for good, which would else lie all over the free heap.

    That is the modules that they have in common, and their names, which MicroPython never frees.
    """
    _preload(common, pause)
    spare = dict.fromkeys(["%d" % slot for slot in range(_MOST_AT_ONCE)], sys)
    sys.modules.update(spare)  # so that Python's table of modules has grown too
    unlist_any(spare)
    try:
        _preload([LATE_NAMES], pause)
    except ImportError:
        pass  # only the pack of a board that serves has it


def _preload(needs: "list[str]", pause: "Callable[[], None]") -> None:
    """Load modules one by one, those that the others import first.

    An import inside another takes a tenth of a Pico's stack, and no frame can come between them.
    """
    before = _listed()
    try:
        for path in needs:
            job = path.partition(_KERNELS)[2]
            if path in sys.modules or job in kernels.chosen:
                continue
            if path.startswith(_PATTERNS):
                if SITE not in sys.path:
                    sys.path.append(SITE)
                gc.collect()  # as a pack does, so that what is loaded lies together
            if job:
                getattr(kernels, job)
            else:
                __import__(path)
            pause()
    finally:
        _ours.extend([new for new in _listed() if new not in before and owns(new)])


def let_go(but: "Sequence[str]" = ()) -> None:
    for path in [path for path in _ours if path not in but]:
        unlist(path)
        _ours.remove(path)


def unlist(path: str) -> None:
    """Leave a module to whatever still uses it. The next import loads it anew."""
    package, _, name = path.rpartition(".")
    if package == kernels.__name__:
        kernel = kernels.chosen.pop(name, None) if _FREES_KERNELS else None
        if kernel:
            unlist(kernel.__name__)
        return
    if hasattr(sys.modules.get(package), name):
        delattr(sys.modules[package], name)
    sys.modules.pop(path, None)


def unlist_any(paths: "Iterable[str]") -> None:
    for path in paths:
        if path in sys.modules:
            unlist(path)


class Borrowing:
    """What is loaded of a package inside `with` lasts only as long as the objects made with it."""

    def __init__(self, package: str, needed: bool = True) -> None:
        self._package, self._needed = package, needed

    def __enter__(self) -> None:
        self._before = self._listed()

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        borrowed = [path for path in self._listed() if path not in self._before]
        for path in borrowed:
            unlist(path)
        if borrowed:
            let_go()  # any effect's modules may hold some of it

    def _listed(self) -> "list[str]":
        paths = sys.modules if self._needed else ()
        return [path for path in paths if path.startswith(self._package)]


def _listed() -> "list[str]":
    paths = [one for one in sys.modules if _EFFECTS in one or _PATTERNS in one or one in _OTHERS]
    return paths + [_KERNELS + job for job in _RARE_KERNELS if job in kernels.chosen]


def module_count() -> int:
    return len(sys.modules)


def deployed_patterns() -> "dict[str, str]":
    try:
        with open(PATTERN_FILES) as file:
            return json.load(file)
    except OSError:
        return {}


def is_picture(name: str) -> bool:
    modules = deployed_patterns()
    return modules.get(spelt_as(name, modules) or "") == _EFFECTS + "pictures"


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
    """MicroPython takes a module for missing when anything goes wrong as it looks for it."""
    name = str(error).partition(_MISSING)[2].rstrip("'")
    for ending in (".mpy", ".py", "") if name else ():
        try:
            os.stat("%s/%s%s" % (_package, name.replace(".", "/"), ending))
        except OSError:
            continue
        return RuntimeError("not enough stack to load %s, unless Ctrl-C cut it short" % name)
    if name.startswith("effects."):
        return ImportError("%s is not installed: add package-more-effects.json with mip" % name)
    return error
