"""Spells Python's operators and the vocabulary in the operations of a graph."""

from ...support import const
from . import Unfit, wide
from .graph import Graph, Node

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    from ..places import Places

    Channels: TypeAlias = list[Node]  # red, green, blue and white, from 0 to 255

_PER_RADIAN = wide.ONE * wide.ONE // (2 * wide.PI)


class Words:
    """Each method from `x` on is the operation of that name on a tape."""

    def __init__(self, graph: Graph, places: "Places") -> None:
        self.graph, self._places = graph, places
        self.pinned: "set[Node]" = set()  # the constants that have been built into the graph
        self.failure = graph.zero  # of the operation that was spelt last
        self._inputs: "dict[str, Node]" = {}

    def pin(self, node: Node, *usual: int) -> Node:
        """A literal in place of a constant that has a value which saves work."""
        if node.op == "constant" and not node.loose and node.value in usual:
            self.pinned.add(node)
            return self.graph.literal(node.value)
        return node

    def in_bytes(self, levels: "list[Node]") -> "Channels":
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
        quotient, self.failure = self.graph.div(a, b)
        return quotient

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

    def sin(self, a: Node) -> Node:
        graph = self.graph
        return graph.make("sine", graph.turns(a, graph.literal(_PER_RADIAN)))

    def cos(self, a: Node) -> Node:
        return self.sin(self.graph.add(a, self.graph.literal(wide.PI // 2)))

    def sqrt(self, a: Node) -> Node:
        return self.graph.make("sqrt", a)

    def clamp(self, a: Node, low: Node, high: Node) -> Node:
        graph = self.graph
        low, high = self.pin(low, 0), self.pin(high, wide.ONE)
        if low is graph.zero and high is graph.one:
            return graph.unit(a)
        return graph.make("min", graph.make("max", a, low), high)

    def mix(self, a: Node, b: Node, amount: Node) -> Node:
        return self.graph.add(a, self.graph.mul(self.graph.sub(b, a), amount))

    def noise(self, x: Node, y: Node, z: Node) -> Node:
        graph = self.graph
        axes = [x, self.pin(y, 0), self.pin(z, 0)]
        while len(axes) > 1 and axes[-1] is graph.zero:
            axes.pop()
        hills = graph.make("noise", *[graph.turns(axis, graph.ratio(1, 256)) for axis in axes])
        return graph.mul(hills, graph.ratio(1, 255))

    def random(self, a: Node, b: Node, _: Node) -> Node:
        graph = self.graph
        drawn = graph.make("random", graph.wrapped(a, 65536), graph.wrapped(b, 65536))
        return graph.mul(drawn, graph.ratio(1, 65536))

    def rgb(self, *levels: Node) -> "Channels":
        return self.in_bytes([self.pin(level, 0) for level in levels] + [self.graph.zero])

    def with_white(self, colour: "Channels", white: Node, _: Node) -> "Channels":
        return colour[:3] + self.in_bytes([white])

    def hsv(self, hue: Node, saturation: Node, value: Node) -> "Channels":
        graph = self.graph
        phase, top = graph.turns(hue, graph.one), self.in_bytes([self._level(value)])[0]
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
        return self.graph.unit(self.pin(a, wide.ONE))


def _truth(node: Node) -> Node:
    if not node.truth:
        raise Unfit("it uses & or | on numbers: write % and floor")
    return node
