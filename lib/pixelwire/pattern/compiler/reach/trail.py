"""What a walk from a function has found so far, and what it has yet to look at."""

from ....support import const
from ...colours import Tint

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

_FIXED = (float, int, bool, str, bytes, range, type(None), Tint)


class Slot:
    """A global, an option, an attribute or a cell, for which `read(key)` gave `value`.

    One that `counts` names instead shows when there is a new one.
    """

    def __init__(self, read: "Callable[..., object]", key: object, counts: bool = False) -> None:
        self.read, self.key, self.value, self.counts = read, key, read(key), counts


class Trail:
    def __init__(self) -> None:
        self.slots: "list[Slot]" = []
        self.left: "list[tuple[str, object]]" = []  # each with the name that led to it
        self.deeds: "set[str]" = set()  # the kinds that any of the code does
        self.attributes: "set[str]" = set()  # the names of those that any of it reads
        # Whether it has reached what cannot be looked into, such as a clock, a pin or the library.
        self.open = False

    def follow(self, name: str, read: "Callable[..., object]", key: object) -> None:
        self.slots.append(Slot(read, key))
        self.left.append((name, self.slots[-1].value))


def is_fixed(value: object) -> bool:
    """Whether it can never change, and leads to nothing else."""
    return isinstance(value, _FIXED) or type(value) is tuple and all(map(is_fixed, value))


def is_library(module: str) -> bool:
    return module.split(".")[0] in ("pixelwire", "pixelwire_tools")
