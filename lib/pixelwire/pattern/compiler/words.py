"""Spells the vocabulary in the operations of a graph."""

from ...compiled import ONE, PI
from ...support import const
from ..where import ROUNDED_DOWN
from . import ops
from .graph import exactly
from .ops import Node
from .phases import Builder
from .terms import Lookup

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    from ..where import Places

    Channels: TypeAlias = list[Node]  # red, green, blue and white, from 0 to 255

_PER_RADIAN = ONE * ONE // (2 * PI)


class Words:
    """Each method from `x` on is a word."""

    def __init__(self, graph: Builder, places: "Places", bpp: int) -> None:
        self.graph, self._places, self._bpp = graph, places, bpp
        self.failure = graph.zero  # of the operation that was spelt last
        self._inputs: "dict[str, Node]" = {}

    def in_bytes(self, levels: "list[Node]") -> "Channels":
        return [self.graph.mul(level, self.graph.ratio(255)) for level in levels]

    def _input(self, op: ops.Op) -> Node:
        low, high = self._places.bounds(op.name)
        if low == high == 0:
            return self.graph.zero
        if op.name not in self._inputs:
            node = self._inputs[op.name] = self.graph.leaf(op)
            node.varies, node.whole, node.positive = True, op.has(ops.WHOLE), low >= 0
        return self._inputs[op.name]

    def _share(self, op: ops.Op, count: Node, most: int) -> Node:
        if most == 1:
            return self.graph.zero
        node = self.graph.make(op, count, self.graph.ratio(most))
        node.limits = 0, 1 - 1 / most
        return node

    def x(self) -> Node:
        if self._places.listed:
            return self._input(ops.X)
        if self._places.at_most:
            return self._share(ops.ACROSS, self.column(), self._places.width)
        return self.graph.mul(self.column(), self.graph.ratio(1, self._places.width))

    def y(self) -> Node:
        if self._places.listed:
            return self._input(ops.Y)
        if self._places.at_most:
            return self._share(ops.DOWN, self.row(), self._places.height)
        return self.graph.mul(self.row(), self.graph.ratio(1, self._places.height))

    def z(self) -> Node:
        return self._input(ops.Z) if self._places.listed else self.graph.zero

    def t(self) -> Node:
        return self.graph.time

    def led(self) -> Node:
        return self._input(ops.LED)

    def column(self) -> Node:
        return self._input(ops.COLUMN) if self._places.height > 1 else self.led()

    def row(self) -> Node:
        return self._input(ops.ROW)

    def previous(self) -> "Channels":
        graph = self.graph
        steps = graph.pixel(self.led(), Lookup(Lookup.BYTES, None), self._bpp)
        less = graph.literal(exactly(-ROUNDED_DOWN))
        return ([self.max(graph.add(step, less), graph.zero) for step in steps] + [graph.zero])[:4]

    def index(self, a: Node, count: Node) -> Node:
        if a.op is ops.LED and self._places.count <= count.integer:
            return a
        node = self.graph.make(ops.INDEX, self.graph.floor(a), count)
        self.failure = self.graph.make(ops.FAULT, node)
        return node

    def float(self, a: Node) -> Node:
        return a

    def trunc(self, a: Node) -> Node:
        graph = self.graph
        if a.positive or a.whole:
            return graph.floor(a)
        negative, floor = graph.below(a), graph.floor(a)
        if not a.grows:
            return graph.select(negative, graph.neg(graph.floor(graph.neg(a))), floor)
        return graph.add(floor, self.both(negative, self.less(graph.zero, self.frac(a))))

    def div(self, a: Node, b: Node) -> Node:
        quotient, self.failure = self.graph.div(a, b)
        return quotient

    def abs(self, a: Node) -> Node:
        return self.graph.make(ops.ABS, a)

    def min(self, a: Node, b: Node) -> Node:
        graph = self.graph
        a, b = (b, a) if a is graph.one else (a, b)
        if b is graph.one and a.op is ops.MAX and a.args[1] is graph.zero:
            return graph.unit(a.args[0])
        return graph.make(ops.MIN, a, b)

    def max(self, a: Node, b: Node) -> Node:
        a, b = (b, a) if a is self.graph.zero else (a, b)
        node = self.graph.make(ops.MAX, a, b)
        node.positive |= b.positive
        return node

    def less(self, a: Node, b: Node) -> Node:
        return self.graph.below(self.graph.sub(a, b))

    def equal(self, a: Node, b: Node) -> Node:
        if a.whole and b.whole and not (a.grows or b.grows):
            return self.graph.make(ops.ZERO, self.graph.sub(a, b))
        return self.opposite(self.unequal(a, b))

    def unequal(self, a: Node, b: Node) -> Node:
        return self.either(self.less(a, b), self.less(b, a))

    def both(self, a: Node, b: Node) -> Node:
        a, b = (b, a) if a.op is ops.LITERAL else (a, b)
        if b.op is ops.LITERAL:
            return a if b.value else b
        return self.graph.make(ops.MIN, a, b)

    def either(self, a: Node, b: Node) -> Node:
        a, b = (b, a) if a.op is ops.LITERAL else (a, b)
        if b.op is ops.LITERAL:
            return b if b.value else a
        return self.graph.make(ops.MAX, a, b)

    def opposite(self, a: Node) -> Node:
        return a.args[0] if a.op is ops.ZERO and a.args[0].truth else self.graph.make(ops.ZERO, a)

    def select(self, condition: Node, yes: Node, no: Node) -> Node:
        if condition.op is ops.ZERO and condition.args[0].truth:
            return self.graph.select(condition.args[0], no, yes)
        return self.graph.select(condition, yes, no)

    def frac(self, a: Node) -> Node:
        return self.graph.turns(a, self.graph.one, ops.FRAC)

    def wave(self, a: Node) -> Node:
        return self.graph.make(ops.WAVE, self.graph.turns(a, self.graph.one))

    def sin(self, a: Node) -> Node:
        graph = self.graph
        return graph.make(ops.SINE, graph.turns(a, graph.literal(_PER_RADIAN)))

    def cos(self, a: Node) -> Node:
        return self.sin(self.graph.add(a, self.graph.literal(PI // 2)))

    def sqrt(self, a: Node) -> Node:
        return self.graph.make(ops.SQRT, a)

    def noise(self, x: Node, y: Node, z: Node) -> Node:
        graph = self.graph
        axes = [x, y, z]
        while len(axes) > 1 and axes[-1] is graph.zero:
            axes.pop()
        hills = graph.make(ops.NOISE, *[graph.turns(axis, graph.ratio(1, 256)) for axis in axes])
        return graph.mul(hills, graph.ratio(1, 255))

    def random(self, a: Node, b: Node) -> Node:
        graph = self.graph
        drawn = graph.make(ops.RANDOM, graph.wrapped(a, 65536), graph.wrapped(b, 65536))
        return graph.mul(drawn, graph.ratio(1, 65536))

    def rgb(self, *levels: Node) -> "Channels":
        return self.in_bytes(list(levels))

    def shade(self, colour: "Channels", value: Node) -> "Channels":
        return [self.graph.mul(channel, self.graph.unit(value)) for channel in colour]

    def channel(self, colour: "Channels", number: Node) -> Node:
        return self.graph.mul(colour[number.integer], self.graph.ratio(1, 255))

    def hsv(self, hue: Node, saturation: Node, value: Node) -> "Channels":
        graph = self.graph
        phase, top = graph.turns(hue, graph.one), self.in_bytes([graph.unit(value)])[0]
        depth = graph.mul(top, graph.unit(saturation))
        least = graph.sub(top, depth)
        pure = [graph.make(ops.HUE, phase, graph.ratio(channel)) for channel in range(3)]
        return [graph.add(graph.mul(level, depth), least) for level in pure] + [graph.zero]

    def ramp(self, table: Node, at: Node, value: Node) -> "Channels":
        return self._blend(table, self.graph.unit(at), 255, value)

    def wheel(self, table: Node, at: Node, value: Node) -> "Channels":
        return self._blend(table, self.graph.turns(at, self.graph.one), 256, value)

    def _blend(self, table: Node, at: Node, span: int, value: Node) -> "Channels":
        graph, value = self.graph, self.graph.unit(value)
        return [
            graph.mul(
                graph.make(ops.BLEND, at, graph.ratio(span), table, graph.ratio(channel)), value
            )
            for channel in range(4)
        ]
