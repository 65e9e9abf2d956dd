"""Stands in for a number or a colour that differs between LEDs, and notes what is done with it."""

# To a type checker a stand-in is a float, since a pattern must not be able to tell.
# mypy: disable-error-code="override, assignment"

# A board finds a module's own names sooner than built-in ones, and each frame needs these often.
from builtins import getattr, isinstance

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from builtins import float as Number
    from collections.abc import Callable
    from typing import TypeAlias

    # An operation's name and its operands: constants, or the tokens of stand-ins.
    Step: TypeAlias = tuple[object, ...]
else:
    Number = object


def _operator(name: str) -> "Callable[[StandIn, object], StandIn]":
    return lambda self, other: self.note((name, self.token, getattr(other, "token", other)))


def _reflected(name: str) -> "Callable[[StandIn, object], StandIn]":
    return lambda self, other: self.note((name, getattr(other, "token", other), self.token))


class StandIn(Number):
    """The result of the last of `number` steps. `note` takes a step, and gives its result."""

    def __init__(
        self, number: int, note: "Callable[[Step], StandIn]", decide: "Callable[[StandIn], bool]"
    ) -> None:
        self.token, self.note, self._decide = (number,), note, decide

    def through(self, name: str) -> "StandIn":
        """The result of an operation on this alone."""
        return self.note((name, self.token))

    __add__ = __radd__ = _operator("add")
    __mul__ = __rmul__ = _operator("mul")
    __and__ = __rand__ = _operator("both")
    __or__ = __ror__ = _operator("either")
    __sub__, __rsub__ = _operator("sub"), _reflected("sub")
    __truediv__, __rtruediv__ = _operator("div"), _reflected("div")
    __floordiv__, __rfloordiv__ = _operator("floordiv"), _reflected("floordiv")
    __mod__, __rmod__ = _operator("mod"), _reflected("mod")
    __pow__, __rpow__ = _operator("pow"), _reflected("pow")
    __lt__, __gt__ = _operator("less"), _reflected("less")
    __le__, __ge__ = _operator("at_most"), _reflected("at_most")
    __eq__, __ne__ = _operator("equal"), _operator("unequal")

    def __bool__(self) -> bool:
        return self._decide(self)

    def __pos__(self) -> "StandIn":
        return self

    def __neg__(self) -> "StandIn":
        return self.through("neg")

    def __abs__(self) -> "StandIn":
        return self.through("abs")

    red = property(lambda self: self.through("red"))
    green = property(lambda self: self.through("green"))
    blue = property(lambda self: self.through("blue"))
    white = property(lambda self: self.through("white"))


def noted(name: str, a: object, b: object, c: object = 0) -> "StandIn | None":
    """The result of an operation on three operands, if any of them is a stand-in."""
    found = None
    if isinstance(a, StandIn):
        found, a = a, a.token
    if isinstance(b, StandIn):
        found, b = b, b.token
    if isinstance(c, StandIn):
        found, c = c, c.token
    if found is None:
        return None
    a = name, a, b, c
    return found.note(a)
