"""A pattern as a few kinds of operation, arranged so that each LED has little left to do.

A node either `varies` between LEDs or is shared by them all. Shared factors and offsets are drawn
out of sums and products.
"""

from ...compiled import ONE, exact
from . import Unfit, ops
from .ops import FAR, Graph, Node, is_contained
from .terms import Lookup, Term

_MOST_NODES = 900
_LARGEST = 1e15


class Algebra:
    """Its `nodes` are in the order of working."""

    def __init__(self, ms: int) -> None:
        self.nodes: "list[Node]" = []
        self._literals: "dict[int, Node]" = {}
        self._users: "list[tuple[Node, ...]]" = []  # of each node, as their first operand
        self.zero, self.one = self.literal(0), self.literal(ONE)
        self.time = self.leaf(ops.TIME)
        self.time.timed = self.time.grows = self.time.positive = True
        self.time.value = ms * ONE // 1000
        self.tables: "list[Lookup]" = []
        self.beside_far: "list[Node]" = []

    def finish(self, outputs: "list[Node]", doubt: Node) -> Graph:
        """Drop whatever these do not need."""
        wanted = bytearray(len(self.nodes))
        for node in outputs + [doubt]:
            wanted[node.number] = True
        for node in reversed(self.nodes):
            for arg in node.args if wanted[node.number] else ():
                wanted[arg.number] = True
        beside_far = [node for node in self.beside_far if wanted[node.number]]
        nodes = [node for node in self.nodes if wanted[node.number]]
        for number, node in enumerate(nodes):
            node.number = number
        return Graph(nodes, self.time, self.tables, outputs + [doubt], beside_far)

    def leaf(self, op: ops.Op) -> Node:
        return self._appended(Node(op))

    def setting(self, term: Term, loose: bool) -> Node:
        node = self.leaf(ops.SETTING)
        node.value, node.term, node.loose = exactly(term.value), term, loose
        node.timed, node.grows = term.timed, term.clock
        node.truth, node.whole = term.truth, term.whole or term.truth
        if term.limits:
            node.limit(*term.limits)
        return node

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
            node.value, node.whole = value, not value & ops.FRACTION
            node.truth, node.positive = value in (0, ONE), value >= 0
        return self._literals[value]

    def ratio(self, top: int, bottom: int = 1) -> Node:
        return self.literal(top * ONE // bottom)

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
            if b.value == -ONE and b.op is ops.LITERAL:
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


def exactly(number: object) -> int:
    """As a node's value."""
    if not isinstance(number, (int, float, bool)) or not abs(number) < _LARGEST:
        raise Unfit("it has the number %r in it: keep them all below 1e15" % number)
    return exact(number)
