"""The parts of the library that can be installed on their own, found by following imports."""

from collections.abc import Iterable

from pixelwire.effects import NAMES
from pixelwire_tools import resources
from pixelwire_tools.web import imports

# The firmware's file that stands in for a folder, and says how to install it.
STAND_IN = "absent.py"
_ADDED_FOLDERS = ("effects", "stream", "console", "pattern")
_INDICATORS = "indicators.py"
_FIRST_EFFECTS = (*NAMES[:12], "solid", "selftest")
# The ways into the light's state and its server, which need the files that deploy makes.
_DEPLOYS_OWN = (
    "web/",
    "controls/",
    "sound/",
    "schedule/",
    "console/setup/",
    "console/announcement.py",
    "console/beacon.py",
    "effects/picture",
    "effects/scatter.py",
    "light/light.py",
    "light/memory.py",
    "light/resuming.py",
    "console/commands.py",
    "console/fittings.py",
    "console/mapped.py",
    "console/shape.py",
    "effects/uncompiled.py",
)


def driver(usable: Iterable[str]) -> set[str]:
    """Of the files that a board can use, those of `Strip`, the layouts and the drop-ins."""
    return _reached(_under("__init__.py", "layout.py", "compat/"), set(usable))


def indicators(usable: Iterable[str]) -> set[str]:
    return _reached(_under(_INDICATORS), set(usable))


def stand_ins(*more: str) -> list[str]:
    """The files that go with the driver, in place of the folders that it lacks."""
    return [f"pixelwire/{folder}.py" for folder in (*_ADDED_FOLDERS, *more)]


def additions(usable: Iterable[str]) -> dict[str, set[str]]:
    """By name, the files of each other part, with those of the driver that it imports."""
    within = set(usable) - _under(*_DEPLOYS_OWN, _INDICATORS)
    loose = {name for name in resources.modules() if name.count("/") == 1}
    effects = loose | _under(*(f"effects/{name}.py" for name in _FIRST_EFFECTS))
    stream, pattern = _under("stream/"), _under("pattern/")
    plain = within - stream - pattern
    return {
        "effects": _reached(effects, plain),
        "more-effects": _reached(effects | _under("effects/"), plain),
        "stream": _reached(stream, within),
        "console": _reached(effects | _under("console/__init__.py"), plain),
        "pattern": _reached(pattern, within),
    }


def _under(*starts: str) -> set[str]:
    paths = tuple(f"pixelwire/{start}" for start in starts)
    return {name for name in resources.modules() if name.startswith(paths)}


def _reached(roots: set[str], within: set[str]) -> set[str]:
    found: set[str] = set()
    while roots := (roots & within) - found:
        found |= roots
        roots = {name for root in roots for name in imports.may_load(root)}
    return found
