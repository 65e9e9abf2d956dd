"""A pattern's rarer operations, spelt with the basic `words`."""

from ...compiled import PI
from . import ops
from .ops import Node
from .words import Words

_LARGEST_WHOLE_POWER = 16
_LOG2_E = 0x171547652B82FE177


def floordiv(words: Words, a: Node, b: Node) -> Node:
    return words.graph.floor(words.div(a, b))


def mod(words: Words, a: Node, b: Node) -> Node:
    graph = words.graph
    if a.whole and b.op is ops.LITERAL and b.whole and b.value > 0:
        a = graph.wrapped(a, b.integer) if a.grows else a
        if not (a.grows or b.value & b.value - 1) and a.varies:
            return bit_and(words, a, graph.sub(b, graph.one))
    if b.varies or a.whole and not a.grows:
        return graph.sub(a, graph.mul(floordiv(words, a, b), b))
    return graph.mul(graph.turns(a, words.div(graph.one, b), ops.FRAC), b)


def pow(words: Words, base: Node, power: Node) -> Node:
    graph = words.graph
    times = power.integer
    if power.op is ops.LITERAL and power.whole and abs(times) <= _LARGEST_WHOLE_POWER:
        result = graph.one
        for bit in bin(abs(times))[2:]:
            result = graph.mul(graph.mul(result, result), base if bit == "1" else graph.one)
        return result if times >= 0 else words.div(graph.one, result)
    negative, nothing = graph.below(base), graph.make(ops.ZERO, base)
    result = _exp2(words, graph.mul(graph.make(ops.LOG2, words.abs(base)), power))
    failure = graph.select(nothing, words.opposite(words.less(graph.zero, power)), words.failure)
    if not power.varies:  # a negative base is fine if the power is whole
        odd = words.less(graph.ratio(1, 4), graph.turns(power, graph.ratio(1, 2), ops.FRAC))
        result = graph.select(words.both(negative, odd), graph.neg(result), result)
        negative = words.both(negative, words.unequal(power, graph.floor(power)))
    words.failure = words.either(failure, negative)
    return graph.select(nothing, graph.zero, result)


def bit_and(words: Words, a: Node, b: Node) -> Node:
    graph = words.graph
    a, b = map(graph.floor, (b, a) if a.op is ops.LITERAL else (a, b))
    if a.grows and b.op is ops.LITERAL and b.value >= 0:
        a = graph.wrapped(a, 2 ** (len(bin(b.integer)) - 2))
    node = graph.make(ops.BITS, a, b)
    node.positive |= b.positive
    return node


def bit_or(words: Words, a: Node, b: Node) -> Node:
    return words.graph.sub(words.graph.add(a, b), bit_and(words, a, b))


def bit_xor(words: Words, a: Node, b: Node) -> Node:
    return words.graph.sub(bit_or(words, a, b), bit_and(words, a, b))


def log2(words: Words, a: Node) -> Node:
    return words.graph.make(ops.LOG2, a)


def exp(words: Words, a: Node) -> Node:
    return _exp2(words, words.graph.mul(a, words.graph.literal(_LOG2_E)))


def _exp2(words: Words, a: Node) -> Node:
    graph = words.graph
    result = graph.make(ops.EXP2, a)
    words.failure = graph.make(ops.FAULT, result) if a.varies else graph.make(ops.HUGE_POWER, a)
    return result


def triangle(words: Words, a: Node) -> Node:
    graph = words.graph
    doubled = graph.mul(graph.turns(a, graph.one), graph.ratio(2))
    return graph.sub(graph.one, words.abs(graph.sub(doubled, graph.one)))


def hypot(words: Words, x: Node, y: Node) -> Node:
    graph = words.graph
    if x is graph.zero or y is graph.zero:
        return words.abs(graph.add(x, y))
    return words.sqrt(graph.add(graph.mul(x, x), graph.mul(y, y)))


def atan2(words: Words, y: Node, x: Node) -> Node:
    graph = words.graph
    across, up = words.abs(x), words.abs(y)
    angle = graph.make(ops.ANGLE, graph.make(ops.MIN, across, up), graph.make(ops.MAX, across, up))
    for condition, mirror in (
        (words.less(across, up), PI // 2),
        (graph.below(x), PI),
        (graph.below(y), 0),
    ):
        angle = graph.select(condition, graph.sub(graph.literal(mirror), angle), angle)
    return angle


def smoothstep(words: Words, start: Node, end: Node, a: Node) -> Node:
    graph = words.graph
    span = graph.sub(end, start)
    return graph.make(ops.EASE, graph.unit(words.div(graph.sub(a, start), span)))
