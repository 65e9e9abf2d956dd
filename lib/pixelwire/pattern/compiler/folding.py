"""Makes the ways of a tape into one expression, in which a branch is a choice between values."""

from ...support import const
from ..colours import Tint
from . import Unfit
from .recorder import INPUTS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    from .recorder import Tape

    Site: TypeAlias = tuple[int, int, int]  # of a constant on a tape: way, step and operand

_MAY_FAIL = ("div", "floordiv", "mod", "pow", "exp", "smoothstep")
# These cost much, so one of them after a choice of operands beats a choice between two.
_COSTLY = ("hsv", "rgb", "ramp", "wheel", "noise", "result")
# These cost far less when an operand is the same for every LED.
_KEPT_APART = ("pow", "mod", "div", "floordiv", "constant", "select", "fails")
_DEEPEST_MERGE = 6  # a board's stack is small


class Constant:
    """A number, a colour or a palette's table, and each site where the tape has it."""

    def __init__(self, value: object) -> None:
        self.value = value
        self.sites: "list[Site]" = []


class Expression:
    """`terms` are (operation, numbers of earlier terms), and `result` is the number of the whole.

    The operand of a "constant" is its number in `constants`.
    """

    def __init__(self, tape: "Tape") -> None:
        self.terms: "list[tuple[str, tuple[int, ...]]]" = []
        self.constants: "list[Constant]" = []
        self._numbers: "dict[object, int]" = {}
        self._inputs = [self._term(name, ()) for name in INPUTS]
        unfinished: "list[int]" = []  # results that wait for the other side of their branch
        for way in range(len(tape)):
            result, branches = self._read(tape, way)
            while branches and not branches[-1][1]:
                result = self._merge(branches.pop()[0], unfinished.pop(), result, 0)
            unfinished.append(result)
        self.result = unfinished[0]
        self._numbers.clear()

    def needed(self) -> "list[int]":
        """The numbers of the terms that the result depends on, in order."""
        wanted = {self.result}
        for number in range(self.result, -1, -1):
            name, operands = self.terms[number]
            if number in wanted and name != "constant":
                wanted.update(operands)
        return sorted(wanted)

    def _read(self, tape: "Tape", way: int) -> "tuple[int, list[tuple[int, bool]]]":
        made, branches = [0], []
        seen: "dict[object, int]" = {}
        fails = self._term("never", ())
        for at, step in enumerate(tape[way]):
            name, operands = str(step[0]), []
            for place in range(1, len(step)):
                value = step[place]
                if is_token(value):
                    number = value[0]  # type: ignore[index]
                    if number >= len(made):
                        raise Unfit("it keeps a value from an earlier call: work from x, y and t")
                    operands.append(made[number] if number > 0 else self._inputs[-1 - number])
                else:
                    operands.append(self._constant(name, value, (way, at, place), seen))
            if name in ("if", "unless"):
                branches.append((operands[0], name == "if"))
            made.append(self._term(name, tuple(operands)))
            if name in _MAY_FAIL:
                fails = self._term("either", (fails, self._term("fails", (made[-1],))))
        return self._term("result", (operands[0], fails)), branches

    def _constant(self, name: str, value: object, site: "Site", seen: "dict[object, int]") -> int:
        """Ways share a constant that has the same value and the same role in each."""
        value = plain_value(value)
        role = name, site[2], id(value) if isinstance(value, memoryview) else value
        seen[role] = seen.get(role, 0) + 1
        key = role, seen[role]
        if key not in self._numbers:
            self._numbers[key] = len(self.constants)
            self.constants.append(Constant(value))
        self.constants[self._numbers[key]].sites.append(site)
        return self._term("constant", (self._numbers[key],))

    def _term(self, name: str, operands: "tuple[int, ...]") -> int:
        term = name, operands
        number = self._numbers.setdefault(term, len(self.terms))
        if number == len(self.terms):
            self.terms.append(term)
        return number

    def _merge(self, condition: int, yes: int, no: int, depth: int) -> int:
        """Choose as early as can be, so that what follows a branch is worked out only once."""
        if yes == no:
            return yes
        (name, these), (other, those) = self.terms[yes], self.terms[no]
        if name == other and name not in _KEPT_APART and depth < _DEEPEST_MERGE:
            differences = sum([a != b for a, b in zip(these, those)])
            same_palette = name not in ("ramp", "wheel") or these[0] == those[0]
            if same_palette and (differences == 1 or name in _COSTLY):
                merged = []
                for a, b in zip(these, those):
                    merged.append(self._merge(condition, a, b, depth + 1))
                return self._term(name, tuple(merged))
        return self._term("select", (condition, yes, no))


def is_token(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 1


def plain_value(value: object) -> object:
    """A constant as a number, a colour's four numbers, or a table."""
    if isinstance(value, Tint):
        return value.token
    if isinstance(value, bool):  # on a board it is no kind of int
        return int(value)
    if isinstance(value, (int, float, memoryview)) or isinstance(value, tuple) and len(value) == 4:
        return value
    raise Unfit("it does arithmetic with %r: keep to numbers and colours" % (value,))
