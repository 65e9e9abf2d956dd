"""The longer and rarer operations of a tape, spelt with the basic `words`."""

from ...support import const
from . import wide

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .graph import Node
    from .words import Words

_LARGEST_WHOLE_POWER = 16
_LOG2_E = 0x171547652B82FE177


def floordiv(words: "Words", a: "Node", b: "Node") -> "Node":
    return words.graph.floor(words.div(a, b))


def mod(words: "Words", a: "Node", b: "Node") -> "Node":
    graph = words.graph
    b = words.pin(b, wide.ONE)
    if b.varies or a.whole and not a.grows:
        return graph.sub(a, graph.mul(floordiv(words, a, b), b))
    return graph.mul(graph.turns(a, words.div(graph.one, b), "frac"), b)


def pow(words: "Words", base: "Node", power: "Node") -> "Node":
    graph = words.graph
    times = power.value >> wide.POINT
    if abs(times) <= _LARGEST_WHOLE_POWER:
        power = words.pin(power, times * wide.ONE)
    if power.op == "literal" and power.whole:
        result = graph.one
        for bit in bin(abs(times))[2:]:
            result = graph.mul(graph.mul(result, result), base if bit == "1" else graph.one)
        return result if times >= 0 else words.div(graph.one, result)
    negative, nothing = graph.below(base), graph.make("zero", base)
    result = _exp2(words, graph.mul(graph.make("log2", words.abs(base)), power))
    failure = graph.select(nothing, words.at_most(power, graph.zero), words.failure)
    if not power.varies:  # a negative base is fine if the power is whole
        odd = words.less(graph.ratio(1, 4), graph.turns(power, graph.ratio(1, 2), "frac"))
        result = graph.select(words.both(negative, odd), graph.neg(result), result)
        negative = words.both(negative, words.unequal(power, graph.floor(power)))
    words.failure = words.either(failure, negative)
    return graph.select(nothing, graph.zero, result)


def exp(words: "Words", a: "Node") -> "Node":
    return _exp2(words, words.graph.mul(a, words.graph.literal(_LOG2_E)))


def _exp2(words: "Words", a: "Node") -> "Node":
    graph = words.graph
    result = graph.make("exp2", a)
    words.failure = graph.make("fault", result) if a.varies else graph.make("huge_power", a)
    return result


def triangle(words: "Words", a: "Node") -> "Node":
    graph = words.graph
    doubled = graph.mul(graph.turns(a, graph.one), graph.ratio(2))
    return graph.sub(graph.one, words.abs(graph.sub(doubled, graph.one)))


def hypot(words: "Words", x: "Node", y: "Node", _: "Node") -> "Node":
    graph = words.graph
    if x is graph.zero or y is graph.zero:
        return words.abs(graph.add(x, y))
    return words.sqrt(graph.add(graph.mul(x, x), graph.mul(y, y)))


def atan2(words: "Words", y: "Node", x: "Node", _: "Node") -> "Node":
    graph = words.graph
    across, up = words.abs(x), words.abs(y)
    angle = graph.make("angle", graph.make("min", across, up), graph.make("max", across, up))
    for condition, mirror in (
        (words.less(across, up), wide.PI // 2),
        (graph.below(x), wide.PI),
        (graph.below(y), 0),
    ):
        angle = graph.select(condition, graph.sub(graph.literal(mirror), angle), angle)
    return angle


def smoothstep(words: "Words", start: "Node", end: "Node", a: "Node") -> "Node":
    graph = words.graph
    span = graph.sub(end, start)
    return graph.make("ease", graph.unit(words.div(graph.sub(a, start), span)))
