"""Spells Python's operators and the vocabulary in the operations of a graph."""

from ...support import const
from . import Unfit, wide
from .graph import Graph, Node

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ..places import Places
    from .folding import Constant, Expression

    Channels: TypeAlias = list[Node]  # red, green, blue and white, from 0 to 255
    Value: TypeAlias = Node | Channels

_CHANNELS = ("red", "green", "blue", "white")
_ON_COLOURS = ("add", "sub", "mul", "mix", "select")
_LARGEST_WHOLE_POWER = 16
_PER_RADIAN = wide.ONE * wide.ONE // (2 * wide.PI)
_LOG2_E = 0x171547652B82FE177


class Lowering:
    """Each public method is the operation of that name on a tape.

    `leaves` has each constant's nodes. A `pinned` constant has been built into the graph.
    """

    def __init__(
        self, expression: "Expression", places: "Places", bpp: int, loose: "list[Constant]"
    ) -> None:
        self.graph = graph = Graph()
        self.leaves: "dict[Constant, list[Node]]" = {}
        self.pinned: "set[Node]" = set()
        self._places, self._loose = places, loose
        self._failure = graph.zero  # of the operation that was lowered last
        self._spelt: "dict[str, Callable[..., Node]]" = {
            "add": graph.add, "sub": graph.sub, "mul": graph.mul, "neg": graph.neg,
            "unit": graph.unit, "floor": graph.floor,
        }  # fmt: skip
        self._inputs: "dict[str, Node]" = {}
        values: "dict[int, Value]" = {}
        failures: "dict[int, Node]" = {}
        for number in expression.needed():
            name, operands = expression.terms[number]
            self._failure = graph.zero
            if name == "constant":
                values[number] = self._constant(expression.constants[operands[0]])
            elif name == "fails":
                values[number] = failures[operands[0]]
            elif name == "result":
                colour, doubt = values[operands[0]], values[operands[1]]
                if not (isinstance(colour, list) and isinstance(doubt, Node)):
                    raise Unfit("one of its branches returns no colour: return hsv() or rgb()")
                graph.finish(colour[:bpp], doubt)
            else:
                values[number] = self._lower(name, [values[operand] for operand in operands])
            failures[number] = self._failure

    def _lower(self, name: str, operands: "list[Value]") -> "Value":
        if name in _CHANNELS and isinstance(operands[0], list):
            return self.graph.mul(operands[0][_CHANNELS.index(name)], self.graph.ratio(1, 255))
        operation = self._spelt.get(name) or getattr(self, name)
        colours = [isinstance(operand, list) for operand in operands]
        if True not in colours or name == "with_white":
            return operation(*operands)
        if name not in _ON_COLOURS:
            raise Unfit("it uses a colour as a number: colours only add, scale and mix")
        rows = [operand if isinstance(operand, list) else [operand] * 4 for operand in operands]
        return [operation(*channel) for channel in zip(*rows)]

    def _constant(self, constant: "Constant") -> "Value":
        graph, value = self.graph, constant.value
        if isinstance(value, memoryview):
            leaves = [graph.ratio(len(graph.tables))]
            graph.tables.append(value)
        elif isinstance(value, tuple):
            leaves = [graph.leaf("level") for _ in value]
            for leaf, level in zip(leaves, value):
                leaf.value, leaf.loose = wide.of(level), True
        else:
            leaves = [graph.leaf("constant")]
            leaves[0].value = wide.of(value)  # type: ignore[arg-type]
            leaves[0].loose = constant in self._loose
        self.leaves[constant] = leaves
        return leaves[0] if len(leaves) == 1 else self._bytes(leaves)

    def _pin(self, node: Node, *usual: int) -> Node:
        """A literal in place of a constant that has a value which saves work."""
        if node.op == "constant" and not node.loose and node.value in usual:
            self.pinned.add(node)
            return self.graph.literal(node.value)
        return node

    def _bytes(self, levels: "list[Node]") -> "Channels":
        return [self.graph.mul(level, self.graph.ratio(255)) for level in levels]

    def _input(self, name: str, size: int = 0) -> Node:
        if name not in self._inputs:
            node = self._inputs[name] = self.graph.leaf(name)
            node.varies, node.whole = True, size > 0
        return self.graph.zero if size == 1 else self._inputs[name]

    def x(self) -> Node:
        if self._places.xs:
            return self._input("x")
        return self.graph.mul(self.column(), self.graph.ratio(1, self._places.width))

    def y(self) -> Node:
        if self._places.ys:
            return self._input("y")
        return self.graph.mul(self.row(), self.graph.ratio(1, self._places.height))

    def t(self) -> Node:
        return self.graph.time

    def led(self) -> Node:
        return self._input("led", self._places.count)

    def column(self) -> Node:
        return self._input("column", self._places.width) if self._places.height > 1 else self.led()

    def row(self) -> Node:
        return self._input("row", self._places.height)

    def never(self) -> Node:
        return self.graph.zero

    def div(self, a: Node, b: Node) -> Node:
        quotient, self._failure = self.graph.div(a, b)
        return quotient

    def floordiv(self, a: Node, b: Node) -> Node:
        return self.graph.floor(self.div(a, b))

    def mod(self, a: Node, b: Node) -> Node:
        graph = self.graph
        b = self._pin(b, wide.ONE)
        if b.varies or a.whole and not a.grows:
            return graph.sub(a, graph.mul(self.floordiv(a, b), b))
        return graph.mul(graph.turns(a, self.div(graph.one, b), "frac"), b)

    def pow(self, base: Node, power: Node) -> Node:
        graph = self.graph
        times = power.value >> wide.POINT
        if abs(times) <= _LARGEST_WHOLE_POWER:
            power = self._pin(power, times * wide.ONE)
        if power.op == "literal" and power.whole:
            result = graph.one
            for bit in bin(abs(times))[2:]:
                result = graph.mul(graph.mul(result, result), base if bit == "1" else graph.one)
            return result if times >= 0 else self.div(graph.one, result)
        negative, nothing = graph.below(base), graph.make("zero", base)
        result = self._exp2(graph.mul(graph.make("log2", self.abs(base)), power))
        failure = graph.select(nothing, self.at_most(power, graph.zero), self._failure)
        if not power.varies:  # a negative base is fine if the power is whole
            odd = self.less(graph.ratio(1, 4), graph.turns(power, graph.ratio(1, 2), "frac"))
            result = graph.select(self.both(negative, odd), graph.neg(result), result)
            negative = self.both(negative, self.unequal(power, graph.floor(power)))
        self._failure = self.either(failure, negative)
        return graph.select(nothing, graph.zero, result)

    def exp(self, a: Node) -> Node:
        return self._exp2(self.graph.mul(a, self.graph.literal(_LOG2_E)))

    def _exp2(self, a: Node) -> Node:
        graph = self.graph
        result = graph.make("exp2", a)
        self._failure = graph.make("fault", result) if a.varies else graph.make("huge_power", a)
        return result

    def abs(self, a: Node) -> Node:
        return self.graph.make("abs", a)

    def min(self, a: Node, b: Node, _: Node) -> Node:
        return self.graph.make("min", a, b)

    def max(self, a: Node, b: Node, _: Node) -> Node:
        return self.graph.make("max", a, b)

    def less(self, a: Node, b: Node) -> Node:
        return self.graph.below(self.graph.sub(a, b))

    def at_most(self, a: Node, b: Node) -> Node:
        return self._not(self.less(b, a))

    def equal(self, a: Node, b: Node) -> Node:
        return self._not(self.unequal(a, b))

    def unequal(self, a: Node, b: Node) -> Node:
        return self.either(self.less(a, b), self.less(b, a))

    def both(self, a: Node, b: Node) -> Node:
        if a is self.graph.zero or b is self.graph.zero:
            return self.graph.zero
        return self.graph.make("min", _truth(a), _truth(b))

    def either(self, a: Node, b: Node) -> Node:
        if a is self.graph.zero or b is self.graph.zero:
            return _truth(b if a is self.graph.zero else a)
        return self.graph.make("max", _truth(a), _truth(b))

    def _not(self, a: Node) -> Node:
        return self.graph.make("zero", a)

    def select(self, condition: Node, yes: Node, no: Node) -> Node:
        if not condition.truth:
            condition = self.unequal(condition, self.graph.zero)
        return self.graph.select(condition, yes, no)

    def frac(self, a: Node) -> Node:
        return self.graph.turns(a, self.graph.one, "frac")

    def wave(self, a: Node) -> Node:
        return self.graph.make("wave", self.graph.turns(a, self.graph.one))

    def triangle(self, a: Node) -> Node:
        graph = self.graph
        return graph.sub(graph.one, self.abs(self._signed(graph.turns(a, graph.one))))

    def sin(self, a: Node) -> Node:
        graph = self.graph
        return self._signed(graph.make("wave", graph.turns(a, graph.literal(_PER_RADIAN))))

    def cos(self, a: Node) -> Node:
        return self.sin(self.graph.add(a, self.graph.literal(wide.PI // 2)))

    def _signed(self, a: Node) -> Node:
        """From -1 to 1, for what runs from 0 to 1."""
        return self.graph.add(self.graph.mul(a, self.graph.ratio(2)), self.graph.ratio(-1))

    def sqrt(self, a: Node) -> Node:
        return self.graph.make("sqrt", a)

    def hypot(self, x: Node, y: Node, _: Node) -> Node:
        graph = self.graph
        if x is graph.zero or y is graph.zero:
            return self.abs(graph.add(x, y))
        return self.sqrt(graph.add(graph.mul(x, x), graph.mul(y, y)))

    def atan2(self, y: Node, x: Node, _: Node) -> Node:
        graph = self.graph
        across, up = self.abs(x), self.abs(y)
        angle = graph.make("angle", graph.make("min", across, up), graph.make("max", across, up))
        for condition, mirror in (
            (self.less(across, up), wide.PI // 2),
            (graph.below(x), wide.PI),
            (graph.below(y), 0),
        ):
            angle = graph.select(condition, graph.sub(graph.literal(mirror), angle), angle)
        return angle

    def clamp(self, a: Node, low: Node, high: Node) -> Node:
        graph = self.graph
        low, high = self._pin(low, 0), self._pin(high, wide.ONE)
        if low is graph.zero and high is graph.one:
            return graph.unit(a)
        return graph.make("min", graph.make("max", a, low), high)

    def mix(self, a: Node, b: Node, amount: Node) -> Node:
        return self.graph.add(a, self.graph.mul(self.graph.sub(b, a), amount))

    def smoothstep(self, start: Node, end: Node, a: Node) -> Node:
        graph = self.graph
        span = graph.sub(end, start)
        return graph.make("ease", graph.unit(self.div(graph.sub(a, start), span)))

    def noise(self, x: Node, y: Node, z: Node) -> Node:
        graph = self.graph
        axes = [x, self._pin(y, 0), self._pin(z, 0)]
        while len(axes) > 1 and axes[-1] is graph.zero:
            axes.pop()
        hills = graph.make("noise", *[graph.turns(axis, graph.ratio(1, 256)) for axis in axes])
        return graph.mul(hills, graph.ratio(1, 255))

    def random(self, a: Node, b: Node, _: Node) -> Node:
        graph = self.graph
        drawn = graph.make("random", graph.wrapped(a, 65536), graph.wrapped(b, 65536))
        return graph.mul(drawn, graph.ratio(1, 65536))

    def rgb(self, *levels: Node) -> "Channels":
        return self._bytes([self._pin(level, 0) for level in levels] + [self.graph.zero])

    def with_white(self, colour: "Channels", white: Node, _: Node) -> "Channels":
        return colour[:3] + self._bytes([white])

    def hsv(self, hue: Node, saturation: Node, value: Node) -> "Channels":
        graph = self.graph
        phase, top = graph.turns(hue, graph.one), self._bytes([self._level(value)])[0]
        depth = graph.mul(top, self._level(saturation))
        least = graph.sub(top, depth)
        pure = [graph.make("hue", phase, graph.ratio(channel)) for channel in range(3)]
        return [graph.add(graph.mul(level, depth), least) for level in pure] + [graph.zero]

    def ramp(self, table: Node, at: Node, value: Node) -> "Channels":
        return self._blend(table, self.graph.unit(at), 255, value)

    def wheel(self, table: Node, at: Node, value: Node) -> "Channels":
        return self._blend(table, self.graph.turns(at, self.graph.one), 256, value)

    def _blend(self, table: Node, at: Node, span: int, value: Node) -> "Channels":
        graph, value = self.graph, self._level(value)
        return [
            graph.mul(
                graph.make("blend", at, graph.ratio(span), table, graph.ratio(channel)), value
            )
            for channel in range(4)
        ]

    def _level(self, a: Node) -> Node:
        return self.graph.unit(self._pin(a, wide.ONE))


def _truth(node: Node) -> Node:
    if not node.truth:
        raise Unfit("it uses & or | on numbers: write % and floor")
    return node
