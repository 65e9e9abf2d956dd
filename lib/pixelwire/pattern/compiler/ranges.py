"""How large each value gets, and how much its errors matter. Fixed point is chosen from these."""

import math

from ...compiled import real
from ...support import const
from . import Unfit, ops
from .ops import FAR

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..where import Places
    from .ops import Graph, Node

TOO_WIDE = (
    "its numbers need more than 32 bits: make the large ones smaller, and put t"
    " inside wave, sin, frac or noise, times a fixed number, x, y or led_random()"
)
_AT_AN_EDGE = 65536.0  # the wish of what jumps
_NEAR_A_POLE = 256.0  # how much steeper than usual a root or a quotient is allowed for
_LARGEST = 1e15


class Allowance:
    """How far things may move before a pattern has to be compiled again.

    `loose` is the factor for a setting that is expected to change, and `firm` for any other.
    A quotient or a power above `pole` is left to floats.
    """

    def __init__(
        self, loose: float, firm: float, signed: bool, seconds: float, pole: float
    ) -> None:
        self.loose, self.firm, self.signed = loose, firm, signed
        self.seconds, self.pole = seconds, pole


class Bounds:
    """A node's bounds. An error of 1 in it moves a channel by `need` steps, at most.

    `wish` is the same near edges and poles, where precision is worth having but cannot be promised.
    """

    need = wish = 0.0
    uses = 0
    slopes: "tuple[float, ...]" = ()

    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = max(low, -_LARGEST), min(high, _LARGEST)
        self.size = max(-self.low, self.high)
        self.bits = (
            math.frexp(self.size * 1.001)[1] if self.size > 1e-9 else -29
        )  # before the point


def analyse(graph: "Graph", places: "Places", allowance: Allowance) -> "list[Bounds]":
    spans: "list[Bounds]" = []
    for node in graph.nodes:
        args = [spans[arg.number] for arg in node.args]
        if node.limits:
            bounds = node.limits
        elif node.varies and not args:
            bounds = places.bounds(node.op.name)
        elif node.op is ops.ITEM:
            least = graph.tables[node.args[1].integer].size if allowance.signed else 0.25
            size = max(real(node.value), least) * allowance.loose
            bounds = -size, size
        elif node.varies or node.timed or node.loose or node.truth or node.op.top:
            bounds = _bounds(node, args, allowance)
        else:
            bounds = _around(node, 1.0 if node.op is ops.LITERAL else allowance.firm, allowance)
        spans.append(Bounds(*bounds))
    if any(spans[node.number].size > FAR - 2 for node in graph.beside_far):
        raise Unfit(TOO_WIDE)
    for node in graph.outputs + [graph.doubt]:
        spans[node.number].uses += 1
        spans[node.number].need = spans[node.number].wish = 1.0
    for node in reversed(graph.nodes):
        if node.varies:
            _pass_back(node, spans[node.number], [spans[arg.number] for arg in node.args])
    return spans


def _around(node: "Node", factor: float, allowance: Allowance) -> "tuple[float, float]":
    if abs(node.value) >> ops.POINT + 50:
        return -_LARGEST, _LARGEST
    value = real(node.value)
    if factor == 1:
        return value, value
    if allowance.signed or not value:
        size = max(abs(value), 0.25 if node.loose or not value else 0) * factor
        return -size, size
    return (value / factor, value * factor) if value > 0 else (value * factor, value / factor)


def _bounds(node: "Node", args: "list[Bounds]", allowance: Allowance) -> "tuple[float, float]":
    op = node.op
    if op.top or node.truth:
        return -1.0 if op is ops.SINE else 0.0, op.top or 1.0
    if op is ops.TIME:
        return 0.0, allowance.seconds
    if not args:
        return _around(node, allowance.loose, allowance)
    a, b = args[-2:] if len(args) > 1 else args * 2
    if op is ops.INDEX:
        return 0.0, b.high - 1
    if op is ops.BITS:
        most = min([span.high for span in args if span.low >= 0] or [-1])
        return (0.0, most) if most >= 0 else (-2 * max(a.size, b.size), max(a.size, b.size))
    if op is ops.ADD:
        return a.low + b.low, a.high + b.high
    if op is ops.MUL:
        ends = a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high
        return max(min(ends), 0.0) if a is b else min(ends), max(ends)
    if op is ops.NEG:
        return -a.high, -a.low
    if op is ops.ABS:
        return _least(a), a.size
    if op is ops.MIN:
        return min(a.low, b.low), min(a.high, b.high)
    if op is ops.MAX:
        return max(a.low, b.low), max(a.high, b.high)
    if op is ops.SELECT:
        return min(a.low, b.low), max(a.high, b.high)
    if op in (ops.FLOOR, ops.NEAREST):
        return 0.0 if node.positive else a.low - 1, a.high + 1
    if op is ops.SQRT:
        return math.sqrt(max(a.low, 0)), math.sqrt(max(a.high, 0))
    if op is ops.LOG2:
        if not node.varies:
            return _around(node, allowance.loose, allowance)
        return -31.0, math.log(max(a.high, 1e-9)) / math.log(2)
    if op is ops.EXP2:
        high = 2.0 ** max(min(a.high, 40), -20)
        return 0.0, min(high, allowance.pole * 0.99) if node.varies else high
    return _quotient(node, a, b, allowance)


def _quotient(node: "Node", a: Bounds, b: Bounds, allowance: Allowance) -> "tuple[float, float]":
    most = allowance.pole * 2.0 ** max(a.bits - b.bits - 3, 0) * 0.99
    least = _least(b)
    if least and (not node.varies or a.size < most * least):
        ends = a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high
        return min(ends), max(ends)
    if not node.varies:
        return _around(node, allowance.loose, allowance)
    return 0.0 if a.low >= 0 and b.low >= 0 else -most, most


def _least(span: Bounds) -> float:
    """The nearest that it comes to 0."""
    return max(span.low, -span.high, 0.0)


def _pass_back(node: "Node", span: Bounds, args: "list[Bounds]") -> None:
    """Add a node's need and wish to those of its operands, each times its slope."""
    op, need, wish = node.op, span.need, span.wish
    slopes: "tuple[float, ...]"
    if op.edge:
        need, wish, slopes = op.edge, _AT_AN_EDGE, (1.0,)
    elif op is ops.MUL:
        slopes = args[1].size, args[0].size
    elif op.has(ops.STEEP):
        # The slope has no bound at 0, so it is taken well away from there.
        least, usual = _least(args[-1]), max(args[-1].size, 1e-9) / 16
        if least < usual:
            least, wish = usual, wish * _NEAR_A_POLE
        if op is ops.SQRT:
            slopes = (0.5 / math.sqrt(least),)
        elif op is ops.LOG2:
            slopes = (0.25 / least,)
        else:
            slopes = 1 / least, min(span.size, args[0].size / least) / least
    elif op is ops.EXP2:
        slopes = (span.size * math.log(2),)
    else:
        slopes = op.slopes or (1.0,) * len(args)
        if op is ops.FRAC:
            wish = max(wish, _AT_AN_EDGE)
    span.slopes = slopes
    for arg, slope in zip(args, slopes):
        arg.uses += 1
        arg.need = min(arg.need + need * slope, _LARGEST)
        arg.wish = min(arg.wish + wish * slope, _LARGEST)
