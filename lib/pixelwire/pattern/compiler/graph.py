"""A pattern as a few kinds of operation, arranged so that each LED has little left to do.

A node either `varies` between LEDs or is shared by them all. Shared factors and offsets are drawn
out of sums and products, and time, which `grows` without end, is reduced wherever it is periodic.
"""

from . import Unfit, wide

_MOST_NODES = 900
_BOUNDED = (
    "unit",
    "below",
    "zero",
    "frac",
    "phase",
    "wave",
    "sine",
    "fault",
    "noise",
    "random",
    "hue",
    "blend",
    "angle",
)
_TRUTHS = ("below", "zero", "fault", "huge_power")
_WHOLE = _TRUTHS + ("floor", "nearest", "random")
_KEEPS_WHOLE = ("add", "mul", "neg", "abs", "min", "max", "select")
_CHOICES = ("min", "max", "select")
FAR = 4096  # time that is only compared or clamped stops here


class Node:
    varies = timed = grows = whole = False
    truth = False  # it is 0 or 1
    loose = False  # it depends on a constant that is expected to change
    value = 0  # of a shared node, in `wide` form
    number = 0  # its place in the graph. Tables go by this, since a board compares objects slowly

    def __init__(self, op: str, args: "tuple[Node, ...]" = ()) -> None:
        self.op, self.args = op, args

    def inherit(self) -> None:
        """Take on what follows from the operation and its operands."""
        self.varies, self.whole = self.op not in wide.OPERATIONS, self.op in _KEEPS_WHOLE
        for arg in self.args:
            self._inherit_from(arg)
        if self.op in _WHOLE:
            self.whole = True
        if (
            self.op in _TRUTHS
            or self.op in _CHOICES
            and self.args[-2].truth
            and self.args[-1].truth
        ):
            self.truth = True

    def _inherit_from(self, arg: "Node") -> None:
        if arg.varies:
            self.varies = True
        if not arg.whole:
            self.whole = False
        if arg.timed:
            self.timed = True
        if arg.grows and self.op not in _BOUNDED:
            self.grows = True
        if arg.loose:
            self.loose = True

    def work_out(self) -> None:
        """A shared node's value, from those of its operands."""
        self.value = wide.OPERATIONS[self.op](self.args[0].value, self.args[-1].value)


class Graph:
    """`nodes` are in the order of working. `outputs` are the channels, from 0 to 255.

    Where `doubt` is 1, an LED's arithmetic failed or overflowed, and floats must draw it.
    """

    def __init__(self) -> None:
        self.nodes: "list[Node]" = []
        self._literals: "dict[int, Node]" = {}
        self._users: "list[tuple[Node, ...]]" = []  # of each node, as their first operand
        self.zero, self.one = self.literal(0), self.literal(wide.ONE)
        self.time = self.leaf("time")
        self.time.timed = self.time.grows = True
        self.tables: "list[memoryview]" = []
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

    def leaf(self, op: str) -> Node:
        return self._appended(Node(op))

    def literal(self, value: int) -> Node:
        if value not in self._literals:
            node = self._literals[value] = self.leaf("literal")
            node.value, node.whole = value, not value & wide.FRACTION
            node.truth = value in (0, wide.ONE)
        return self._literals[value]

    def ratio(self, top: int, bottom: int = 1) -> Node:
        return self.literal(top * wide.ONE // bottom)

    def make(self, op: str, *args: Node) -> Node:
        for user in self._users[args[0].number]:
            if user.op == op and user.args == args:
                return user
        return self._entered(Node(op, args))

    def _entered(self, node: Node) -> Node:
        """A new operation in its place, or a literal if its value is known already."""
        node.inherit()
        if not node.varies and node.args[0].op == node.args[-1].op == "literal":
            node.work_out()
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
            return self.make("add", a, b)
        (a, offset), (b, other) = self._split(a), self._split(b)
        total = b if a is self.zero else a if b is self.zero else self.make("add", a, b)
        offset = self.add(offset, other)
        return total if offset is self.zero else self.make("add", total, offset)

    def sub(self, a: Node, b: Node) -> Node:
        if a.op == "add" and b in a.args:
            return a.args[1] if a.args[0] is b else a.args[0]
        return self.zero if a is b else self.add(a, self.neg(b))

    def neg(self, a: Node) -> Node:
        return self.mul(a, self.ratio(-1))

    def mul(self, a: Node, b: Node) -> Node:
        if b.varies and not a.varies or a.op == "literal":
            a, b = b, a
        if b is self.zero or b is self.one:
            return a if b is self.one else b
        if not b.varies:
            if a.varies and a.op == "add" and not a.args[1].varies:
                return self.add(self.mul(a.args[0], b), self.mul(a.args[1], b))
            if a.varies and a.op == "mul" and not a.args[1].varies:
                return self.mul(a.args[0], self.mul(a.args[1], b))
            if a.op == "neg":
                return self.mul(a.args[0], self.neg(b))
            if b.value == -wide.ONE and b.op == "literal":
                return self.make("neg", a)
        return self.make("mul", a, b)

    def div(self, a: Node, b: Node) -> "tuple[Node, Node]":
        """The quotient, and whether it failed."""
        if b.varies:
            quotient = self.make("div", a, b)
            return quotient, self.make("fault", quotient)
        return self.mul(a, self.make("div", self.one, b)), self.make("zero", b)

    def unit(self, a: Node) -> Node:
        if a.op == "frac" or a.truth or is_contained(a, 1):
            return a
        return self.make("unit", self._near(a))

    def below(self, a: Node) -> Node:
        """1 if `a` is below 0."""
        return self.make("below", self._near(a))

    def select(self, condition: Node, yes: Node, no: Node) -> Node:
        if yes is no or condition.op == "literal":
            return yes if condition.value else no
        if condition.varies or yes.varies or no.varies:
            return self.make("select", condition, yes, no)
        if yes.truth and no.truth:
            otherwise = self.make("min", self.make("zero", condition), no)
            return self.make("max", self.make("min", condition, yes), otherwise)
        return self.add(no, self.mul(condition, self.sub(yes, no)))

    def floor(self, a: Node) -> Node:
        if a.whole:
            return a
        rest, offset = self._split(a)
        if a.varies and rest.grows:
            # A large product has few bits after the point, but its fraction is known exactly.
            return self.make("nearest", self.sub(a, self.turns(a, self.one, "frac")))
        if a.varies and offset.grows:
            small = self.add(rest, self.make("frac", offset))
            return self.add(self.make("floor", small), self.make("floor", offset))
        return self.make("floor", a)

    def wrapped(self, a: Node, period: int) -> Node:
        """A whole number that is `a`, give or take some periods, and does not grow if it can."""
        rest, offset = self._split(self.floor(a))
        if offset.op != "literal":
            part = self.make("frac", self.mul(offset, self.ratio(1, period)))
            offset = self.make("floor", self.mul(part, self.ratio(period)))
        return self.add(rest, offset)

    def turns(self, a: Node, scale: Node, op: str = "phase") -> Node:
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
            if not a.varies:
                offset = self.add(offset, self.mul(a, scale))
            elif a.op == "add" and (grows or scale is self.one or _is_linear(a)):
                left += [(first, scale), (second, scale)]
            elif a.op == "neg":
                left.append((first, self.neg(scale)))
            elif a.op == "mul" and not second.varies:
                left.append((first, self.mul(scale, second)))
            elif a.op == "mul" and (_opens(first) or _opens(second)):
                left += self._expand(first, second, scale)
            elif a.whole and (scale.grows or a.op != "random"):
                pairs += [a, scale]
            elif a.op == "select" and grows:
                yes, no = self.turns(a.args[1], scale, op), self.turns(second, scale, op)
                pairs += [self.select(first, yes, no), self.one]
            else:
                pairs += [self.mul(a, scale), self.one]
        return self.make(op, offset, *pairs)

    def _expand(self, a: Node, b: Node, scale: Node) -> "list[tuple[Node, Node]]":
        """Open the brackets of a product, so that time comes out as a factor."""
        a, b = (a, b) if _opens(a) else (b, a)
        if a.op == "add":
            return [(self.mul(part, b), scale) for part in a.args]
        return [(self.mul(a.args[0], b), self.mul(scale, a.args[1]))]

    def _split(self, a: Node) -> "tuple[Node, Node]":
        """What varies, and the shared offset."""
        if not a.varies:
            return self.zero, a
        if a.op == "add" and not a.args[1].varies:
            return a.args[0], a.args[1]
        return a, self.zero

    def _near(self, a: Node) -> Node:
        """`a` where it is near 0, and something of the same sign elsewhere."""
        rest, offset = self._split(a)
        if not (a.varies and offset.grows) or rest.grows:
            return a
        self.beside_far.append(rest)
        offset = self.make("max", self.make("min", offset, self.ratio(FAR)), self.ratio(-FAR))
        return self.make("add", rest, offset)


def _is_linear(total: Node) -> bool:
    """Whether a sum costs no more when each of its parts is scaled."""
    return not total.args[1].varies or all(
        part.op == "mul" and not part.args[1].varies for part in total.args
    )


def _opens(a: Node) -> bool:
    return a.grows and (a.op == "add" or a.op == "mul" and not a.args[1].varies)


def is_contained(node: Node, most: int = 255) -> bool:
    """Whether it stays from 0 to `most` even with its errors, and so needs no clamp."""
    top, left = wide.ONE, [node]
    while left:
        node = left.pop()
        if node.op == "mul" and len(left) < 8:
            left += node.args
        elif node.op == "literal" and node.value >= 0:
            top = top * node.value >> wide.POINT
        elif node.op == "blend":
            top *= 255
        elif node.op not in ("unit", "wave", "hue"):
            return False
    return top <= most * wide.ONE
