"""A pattern as a few kinds of operation, arranged so that each LED has little left to do.

A node either `varies` between LEDs or is shared by them all. Shared factors and offsets are drawn
out of sums and products, and time, which `grows` without end, is reduced wherever it is periodic.
"""

from array import array

from ...support import const
from . import Unfit, ops, wide
from .forms import evaluate

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .reading.terms import Term

_MOST_NODES = 900
FAR = 4096  # time that is only compared or clamped stops here


class Node:
    varies = timed = grows = whole = positive = False
    truth = False  # it is 0 or 1
    loose = False  # it depends on a setting that is expected to change
    value = 0  # of a shared node, in `wide` form
    number = 0  # its place in the graph. Tables go by this, since a board compares objects slowly
    term: "Term | None" = None  # of a setting
    limits: "tuple[float, float] | None" = None

    def __init__(self, op: ops.Op, args: "tuple[Node, ...]" = ()) -> None:
        self.op, self.args = op, args

    def inherit(self) -> None:
        """Take on what follows from the operation and its operands."""
        op = self.op
        self.varies, self.whole = not op.real, op.has(ops.KEEPS_WHOLE)
        self.positive = op.has(ops.KEEPS_POSITIVE)
        for arg in self.args:
            self._inherit_from(arg)
        self.whole |= op.has(ops.WHOLE)
        self.positive |= op.has(ops.POSITIVE) or op is ops.MUL and self.args[0] is self.args[1]
        if op.has(ops.TRUTH) or op.has(ops.CHOICE) and self.args[-2].truth and self.args[-1].truth:
            self.truth = True

    def _inherit_from(self, arg: "Node") -> None:
        if arg.varies:
            self.varies = True
        if not arg.whole:
            self.whole = False
        if not arg.positive:
            self.positive = False
        if arg.timed:
            self.timed = True
        if arg.grows and not self.op.traits & ops.BOUNDED:
            self.grows = True
        if arg.loose:
            self.loose = True

    def limit(self, low: float, high: float) -> None:
        self.limits, self.loose, self.positive = (low, high), True, low >= 0

    def work_out(self) -> None:
        """A shared node's value, from those of its operands."""
        values = [arg.value for arg in self.args]
        if self.op.exact:
            self.value = evaluate(self.op.exact, *values)  # type: ignore[assignment]
        else:
            self.value = wide.exact(evaluate(self.op.real, *map(wide.to_float, values)))  # type: ignore[arg-type]


class Lookup:
    """What LEDs look up. `path` leads from an entry of the `source` to the part that they need."""

    PALETTE, BYTES, NUMBERS, COLOURS = range(4)  # BYTES with no source are the last picture
    stride = 1
    size = 1  # of NUMBERS: the least that is allowed for
    limits = 0.0, 0.0, 1.0  # of NUMBERS: the least, the most, and what 1 is stored as

    def __init__(
        self, kind: int, source: "Term | None", path: str = "{0}", scaled: bool = False
    ) -> None:
        self.kind, self.source, self.path, self.scaled = kind, source, path, scaled
        self.count = len(source.value) if source else 0  # type: ignore[arg-type]

    def column(self, source: str) -> str:
        """The Python for the parts."""
        if self.path == "{0}":
            return source
        return "[%s for item in %s]" % (self.path.format("item"), source)

    def buffer(self) -> object:
        """For a frame's Python to fill, unless that has one of its own."""
        made = bytearray(4 * self.count) if self.kind in (self.NUMBERS, self.COLOURS) else None
        return array("i", made or b"") if self.kind == self.NUMBERS else made


class Graph:
    """`nodes` are in the order of working. `outputs` are the channels, from 0 to 255.

    Where `doubt` is 1, an LED's arithmetic failed or overflowed, and floats must draw it.
    """

    def __init__(self, ms: int) -> None:
        self.nodes: "list[Node]" = []
        self._literals: "dict[int, Node]" = {}
        self._users: "list[tuple[Node, ...]]" = []  # of each node, as their first operand
        self.zero, self.one = self.literal(0), self.literal(wide.ONE)
        self.time = self.leaf(ops.TIME)
        self.time.timed = self.time.grows = self.time.positive = True
        self.time.value = ms * wide.ONE // 1000
        self.tables: "list[Lookup]" = []
        self.outputs: "list[Node]" = []
        self.doubt = self.zero
        self.beside_far: "list[Node]" = []  # these must stay well inside `FAR`

    def finish(self, outputs: "list[Node]", doubt: Node) -> None:
        """Drop whatever these do not need."""
        self.outputs, self.doubt = outputs, doubt
        self._literals.clear()
        self._users.clear()
        wanted = bytearray(len(self.nodes))
        for node in outputs + [doubt]:
            wanted[node.number] = True
        for node in reversed(self.nodes):
            for arg in node.args if wanted[node.number] else ():
                wanted[arg.number] = True
        self.beside_far = [node for node in self.beside_far if wanted[node.number]]
        self.nodes = [node for node in self.nodes if wanted[node.number]]
        for number, node in enumerate(self.nodes):
            node.number = number

    def leaf(self, op: ops.Op) -> Node:
        return self._appended(Node(op))

    def table(self, table: Lookup) -> Node:
        self.tables.append(table)
        return self.ratio(len(self.tables) - 1)

    def pixel(self, index: Node, table: Lookup, stride: int) -> "list[Node]":
        """The bytes of one of a table's entries."""
        number, table.stride = self.table(table), stride
        nodes = [self.make(ops.ITEM, index, number, self.ratio(at)) for at in range(stride)]
        for node in nodes:
            node.limit(0, 255)
            node.whole = True
            node.timed |= table.kind == Lookup.BYTES  # nothing tells when they change
        return nodes

    def literal(self, value: int) -> Node:
        if value not in self._literals:
            node = self._literals[value] = self.leaf(ops.LITERAL)
            node.value, node.whole = value, not value & wide.FRACTION
            node.truth, node.positive = value in (0, wide.ONE), value >= 0
        return self._literals[value]

    def ratio(self, top: int, bottom: int = 1) -> Node:
        return self.literal(top * wide.ONE // bottom)

    def make(self, op: ops.Op, *args: Node) -> Node:
        for user in self._users[args[0].number]:
            if user.op is op and user.args == args:
                return user
        return self._entered(Node(op, args))

    def _entered(self, node: Node) -> Node:
        """A new operation in its place, or a literal if its value is known already."""
        node.inherit()
        if not node.varies:
            node.work_out()
            if node.args[0].op is node.args[-1].op is ops.LITERAL:
                return self.literal(node.value)
        if len(self.nodes) > _MOST_NODES:
            raise Unfit("it is too long: make its loops shorter, and its branches fewer")
        self._users[node.args[0].number] += (node,)
        return self._appended(node)

    def _appended(self, node: Node) -> Node:
        node.number = len(self.nodes)
        self.nodes.append(node)
        self._users.append(())
        return node

    def add(self, a: Node, b: Node) -> Node:
        if a is self.zero or b is self.zero:
            return b if a is self.zero else a
        if not (a.varies or b.varies):
            return self.make(ops.ADD, a, b)
        (a, offset), (b, other) = self._split(a), self._split(b)
        total = b if a is self.zero else a if b is self.zero else self.make(ops.ADD, a, b)
        offset = self.add(offset, other)
        return total if offset is self.zero else self.make(ops.ADD, total, offset)

    def sub(self, a: Node, b: Node) -> Node:
        if a.op is ops.ADD and b in a.args:
            return a.args[1] if a.args[0] is b else a.args[0]
        return self.zero if a is b else self.add(a, self.neg(b))

    def neg(self, a: Node) -> Node:
        return self.mul(a, self.ratio(-1))

    def mul(self, a: Node, b: Node) -> Node:
        if b.varies and not a.varies or a.op is ops.LITERAL:
            a, b = b, a
        if b is self.zero or b is self.one:
            return a if b is self.one else b
        if not b.varies:
            if a.varies and a.op is ops.ADD and not a.args[1].varies:
                return self.add(self.mul(a.args[0], b), self.mul(a.args[1], b))
            if a.varies and a.op is ops.MUL and not a.args[1].varies:
                return self.mul(a.args[0], self.mul(a.args[1], b))
            if a.op is ops.NEG:
                return self.mul(a.args[0], self.neg(b))
            if b.value == -wide.ONE and b.op is ops.LITERAL:
                return self.make(ops.NEG, a)
        return self.make(ops.MUL, a, b)

    def div(self, a: Node, b: Node) -> "tuple[Node, Node]":
        """The quotient, and whether it failed."""
        if b.varies:
            quotient = self.make(ops.DIV, a, b)
            return quotient, self.make(ops.FAULT, quotient)
        return self.mul(a, self.make(ops.DIV, self.one, b)), self.make(ops.ZERO, b)

    def unit(self, a: Node) -> Node:
        if a.op is ops.FRAC or a.truth or is_contained(a, 1):
            return a
        return self.make(ops.UNIT, self._near(a))

    def below(self, a: Node) -> Node:
        """1 if `a` is below 0."""
        return self.make(ops.BELOW, self._near(a))

    def select(self, condition: Node, yes: Node, no: Node) -> Node:
        if yes is no or condition.op is ops.LITERAL:
            return yes if condition.value else no
        if yes is self.one and no is self.zero:
            return condition
        if condition.varies or yes.varies or no.varies:
            return self.make(ops.SELECT, condition, yes, no)
        if yes.truth and no.truth:
            otherwise = self.make(ops.MIN, self.make(ops.ZERO, condition), no)
            return self.make(ops.MAX, self.make(ops.MIN, condition, yes), otherwise)
        return self.add(no, self.mul(condition, self.sub(yes, no)))

    def floor(self, a: Node) -> Node:
        if a.whole:
            return a
        rest, offset = self._split(a)
        if a.varies and rest.grows:
            # A large product has few bits after the point, but its fraction is known exactly.
            return self.make(ops.NEAREST, self.sub(a, self.turns(a, self.one, ops.FRAC)))
        if a.varies and offset.grows:
            small = self.add(rest, self.make(ops.FRAC, offset))
            return self.add(self.make(ops.FLOOR, small), self.make(ops.FLOOR, offset))
        return self.make(ops.FLOOR, a)

    def wrapped(self, a: Node, period: int) -> Node:
        """A whole number that is `a`, give or take some periods, and does not grow if it can."""
        rest, offset = self._split(self.floor(a))
        if offset.op is not ops.LITERAL and not offset.limits:
            # What is floored again needs no floor first, and then may be seen to turn evenly.
            offset = (
                offset.args[0] if offset.op is ops.FLOOR else self.add(offset, self.ratio(1, 2))
            )
            part = self.make(ops.FRAC, self.mul(offset, self.ratio(1, period)))
            offset = self.make(ops.FLOOR, self.mul(part, self.ratio(period)))
        return self.add(rest, offset)

    def turns(self, a: Node, scale: Node, op: ops.Op = ops.PHASE) -> Node:
        """The fraction of `a * scale`. It is a "frac" if its jump from 1 to 0 can be seen.

        The operands are a shared offset, then pairs to multiply. A whole number's factor matters
        only in its fraction, so that their product stays exact however large the factor grows.
        """
        offset = self.zero
        pairs: "list[Node]" = []
        left = [(a, scale)]
        while left:
            a, scale = left.pop()
            first, second = (a.args[0], a.args[-1]) if a.args else (a, a)
            grows = a.grows or scale.grows
            if not a.varies and a.op is ops.FRAC and scale.whole:
                left.append((first, scale))
            elif not a.varies:
                offset = self.add(offset, self.mul(a, scale))
            elif a.op is ops.ADD and (grows or scale is self.one or _is_linear(a)):
                left += [(first, scale), (second, scale)]
            elif a.op is ops.NEG:
                left.append((first, self.neg(scale)))
            elif a.op is ops.MUL and not second.varies:
                left.append((first, self.mul(scale, second)))
            elif a.op is ops.MUL and (_opens(first) or _opens(second)):
                left += self._expand(first, second, scale)
            elif a.whole and (scale.grows or a.op is not ops.RANDOM):
                pairs += [a, scale]
            elif a.op is ops.SELECT and grows:
                yes, no = self.turns(a.args[1], scale, op), self.turns(second, scale, op)
                pairs += [self.select(first, yes, no), self.one]
            else:
                pairs += [self.mul(a, scale), self.one]
        return self.make(op, offset, *pairs)

    def _expand(self, a: Node, b: Node, scale: Node) -> "list[tuple[Node, Node]]":
        """Open the brackets of a product, so that time comes out as a factor."""
        a, b = (a, b) if _opens(a) else (b, a)
        if a.op is ops.ADD:
            return [(self.mul(part, b), scale) for part in a.args]
        return [(self.mul(a.args[0], b), self.mul(scale, a.args[1]))]

    def _split(self, a: Node) -> "tuple[Node, Node]":
        """What varies, and the shared offset."""
        if not a.varies:
            return self.zero, a
        if a.op is ops.ADD and not a.args[1].varies:
            return a.args[0], a.args[1]
        return a, self.zero

    def _near(self, a: Node) -> Node:
        """`a` where it is near 0, and something of the same sign elsewhere."""
        rest, offset = self._split(a)
        if not (a.varies and offset.grows) or rest.grows:
            return a
        self.beside_far.append(rest)
        offset = self.make(ops.MAX, self.make(ops.MIN, offset, self.ratio(FAR)), self.ratio(-FAR))
        return self.make(ops.ADD, rest, offset)


def _is_linear(total: Node) -> bool:
    """Whether a sum costs no more when each of its parts is scaled."""
    return not total.args[1].varies or all(
        part.op is ops.MUL and not part.args[1].varies for part in total.args
    )


def _opens(a: Node) -> bool:
    return a.grows and (a.op is ops.ADD or a.op is ops.MUL and not a.args[1].varies)


def is_contained(node: Node, most: int = 255) -> bool:
    """Whether it stays from 0 to `most` even with its errors, and so needs no clamp."""
    top, left = wide.ONE, [node]
    while left:
        node = left.pop()
        if node.op is ops.MUL and len(left) < 8:
            left += node.args
        elif node.op is ops.LITERAL and node.value >= 0:
            top = top * node.value >> wide.POINT
        elif node.op.has(ops.CONTAINED):
            top *= int(node.op.top)
        elif node.op is ops.ITEM and node.whole and node.limits == (0, 255):
            top *= 255
        else:
            return False
    return top <= most * wide.ONE
