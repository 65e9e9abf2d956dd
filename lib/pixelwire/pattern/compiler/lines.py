"""Lines of viper as they are being written, and the fixed-point values that they work out.

Each value gets its own number of bits after the point: as many as its `wish` asks for, and as few
as keep it inside 30 bits, so that no sum overflows.

`k`, `m`, `n`, `r` and `s` are scratch. Every index is masked, so no value can read outside a table.
There is no unary minus, which overwrites its operand before MicroPython 1.29, and `x >> 31` is -1
just if x is negative.
"""

import math
import sys

from ...compiled import SIZE_WORDS, real
from ...support import const
from . import Unfit, ops
from .ranges import TOO_WIDE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeVar

    from .ops import Node
    from .ranges import Bounds
    from .terms import Lookup

    Item = TypeVar("Item")

WORD = 30
_FLOAT_ERROR = 2.0**-22  # since shared values are worked out in a board's floats
LONGEST_INLINE = 48  # characters: the board's compiler recurses into brackets
# A 64-bit port loads words without their sign.
LOAD = "(%s << 32 >> 32)" if sys.maxsize >> 32 else "%s"
# The product of two numbers of 30 bits, less its lowest 30; and of 30 by 15, less its lowest 15.
LONG_PRODUCT = (
    "r = {a}\ns = {b}\nm = r >> 15\nn = s >> 15\n"
    "{v} = m * n + (m * (s & 32767) + n * (r & 32767) >> 15)\n"
)
LONG_SQUARE = "r = {a}\nm = r >> 15\n{v} = ((r & 32767) * m >> 14) + m * m\n"
HALF_LONG_PRODUCT = "r = {a}\ns = {b}\nm = (r & 32767) * s >> 15\n{v} = (r >> 15) * s + m\n"
EASE = "s = {a}\nr = 98304 - s - s\n{v} = (s * s >> 15) * r >> 15\n"  # 15 bits after the point


class Fixed:
    """A name or a bracketed expression, its bits after the point, and a bound on its error."""

    def __init__(self, text: str, point: int, error: float = 0.0) -> None:
        self.text, self.point, self.error = text, point, error


class Lines:
    """`blocks` are lines that belong together. They read the `parameters` from `p`.

    A parameter is a shared node, its bits after the point, and whether only its fraction counts.
    """

    def __init__(self, spans: "list[Bounds]", operations: int, tables: "list[Lookup]") -> None:
        self.tables = tables
        self.blocks: "list[str]" = []
        self.names: "list[str]" = []  # all of one length, so that none is part of another
        self.parameters: "list[tuple[Node, int, bool]]" = []
        self.inputs: "dict[str, int]" = {}  # with their bits after the point
        self.buffers: "set[str]" = set()  # the names of those that it reads
        self.spans = spans
        self.wary = (
            False  # whether it leaves to floats some quotients that are sure to have an answer
        )
        self.fixed: "dict[int, Fixed]" = {}
        self.by_products: "dict[object, list[str]]" = {}
        # More operations mean more errors to add up.
        self._margin = 3 if operations < 30 else 4 if operations < 90 else 5

    def name(self) -> str:
        self.names.append("v%03d" % len(self.names))
        return self.names[-1]

    def named(self, text: str) -> str:
        if text[0] != "(":
            return text
        name = self.name()
        self.blocks.append("%s = %s\n" % (name, text))
        return name

    def block(self, snippet: str, **fields: object) -> str:
        name = self.name()
        self.blocks.append(snippet.format(v=name, **fields))
        return name

    def room(self, node: "Node") -> int:
        """The most bits that it can have after the point."""
        room = WORD - self.spans[node.number].bits
        return WORD if room > WORD and node.varies else room

    def wanted(self, gain: float) -> int:
        return max(math.frexp(gain)[1] + self._margin, 0)

    def point(self, node: "Node", wanted: int) -> int:
        """The bits that it has after the point. A shared value has as many as are wanted."""
        return self.fixed[node.number].point if node.varies else 0 if node.whole else wanted

    def finest(self, node: "Node") -> int:
        return self.point(node, self.room(node))

    def at(self, node: "Node", point: int) -> str:
        if node.varies:
            fixed = self.fixed[node.number]
            return shifted(fixed.text, point - fixed.point)
        if self.spans[node.number].bits + point > WORD:
            raise Unfit(TOO_WIDE)
        if node.op is ops.LITERAL:
            return str((node.value >> ops.POINT - point - 1) + 1 >> 1)
        text = self.parameter(node, point, False)
        return LOAD % text if self.spans[node.number].low < 0 else text

    def parameter(self, node: "Node", point: int, wraps: bool) -> str:
        if (node, point, wraps) not in self.parameters:
            self.parameters.append((node, point, wraps))
        return "p[%d]" % (SIZE_WORDS + self.parameters.index((node, point, wraps)))

    def loss(self, node: "Node", point: int) -> float:
        """The error of taking it with only so many bits."""
        loss = 2.0**-point if point < self.point(node, point + 1) else 0.0
        if node.varies or node.whole or node.grows or node.op is ops.LITERAL:
            return loss
        return loss + min(abs(real(node.value)), self.spans[node.number].size) * _FLOAT_ERROR

    def slack(self, node: "Node") -> int:
        """How far off it may be, in its own units. Within that, a tie is the likeliest truth."""
        fixed = self.fixed[node.number]
        return math.ceil(min(fixed.error, 0.002) * 2.0**fixed.point)

    def table(self, number: "Node") -> "tuple[Lookup, str]":
        """A table, and the name of its buffer."""
        at = number.integer
        self.buffers.add("table%02d" % at)
        return self.tables[at], "table%02d" % at

    def phase_of(self, node: "Node") -> str:
        return self.fixed[node.number].text if node.varies else self.parameter(node, WORD, True)


def between(table: str, point: int, fine: int = 14, result: str = "r") -> str:
    """Read a table at `s`, which has so many bits below its entry, of which `fine` count.

    It overwrites `k`, `r` and `s`.
    """
    part = "s >> %d" % (point - fine) if point > fine else "s"
    lines = "k = s >> %d & 255\nr = %s[k]\n" % (point, table)
    lines += "s = %s & %d\n" % (part, (1 << fine) - 1)
    rise = "(%s[k + 1] - r) * s >> %d" % (table, fine)
    return lines + "%s = (%s) + r\n" % (result, rise)


def half_waves(fine: int) -> str:
    """The table has half a turn, so that it fits a small gap in the heap."""
    lines = "m = {phase}\ns = m\n" + between("waves", 21, fine, "{v}")
    return lines + "if m >> 29 & 1: {v} = 1048576 - {v}\n"


def paired(items: "Iterable[Item]") -> "list[tuple[Item, Item]]":
    both = iter(items)
    return list(zip(both, both))


def shifted(text: str, left: int) -> str:
    if left > 31:
        raise Unfit(TOO_WIDE)
    if left < 0:
        return "(%s >> %d)" % (text, min(-left, 31))
    return "(%s << %d)" % (text, left) if left else text


def plus(text: str, number: int) -> str:
    return "(%s + %d)" % (text, number) if number else text


def aligned(lines: Lines, node: "Node", a: "Node", b: "Node", form: str, spare: int = 0) -> Fixed:
    """An operation on two values that have the point in the same place."""
    wanted = lines.wanted(lines.spans[node.number].wish)
    point = max(lines.point(a, wanted), lines.point(b, wanted))
    point = min(point, lines.room(node), lines.room(a) - spare, lines.room(b) - spare)
    if node.whole and point < 0:
        raise Unfit(TOO_WIDE)
    first, second = lines.at(a, point), lines.at(b, point)
    error = lines.loss(a, point) + lines.loss(b, point)
    if "{v}" in form:
        return Fixed(lines.block(form, a=first, b=second), point, error)
    return Fixed(form.format(a=first, b=second), point, error)


def either_way(a: str, operator: str, b: str) -> str:
    """Brackets go first, or viper puts the other operand on the stack while it works them out."""
    if b[0] == "(" and a[0] != "(":
        a, b = b, a
    return "(%s %s %s)" % (a, operator, b)
