"""How large each value gets, and how much its errors matter. Fixed point is chosen from these."""

import math

from ...support import const
from . import Unfit, wide
from .graph import FAR

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..places import Places
    from .graph import Graph, Node

TOO_WIDE = (
    "its numbers need more than 32 bits: make the large ones smaller, and put t"
    " inside wave, sin, frac or noise, times a fixed number, x, y or led_random()"
)
_FIXED = {
    "noise": 255.0, "blend": 255.0, "random": 65535.0, "angle": 0.79, "frac": 1.0, "phase": 1.0,
    "unit": 1.0, "ease": 1.0, "wave": 1.0, "sine": 1.0, "hue": 1.0,
}  # fmt: skip
_SLOPES = {
    "wave": (math.pi,), "sine": (2 * math.pi,), "ease": (1.5,),
    "noise": (255 * 256.0,) * 3, "random": (0.0, 0.0),
    "hue": (2.0, 0.0),  # 6, but only one of three channels moves at a time
    "blend": (1024.0, 0.0, 0.0, 0.0), "select": (0.0, 1.0, 1.0), "fault": (0.0,),
}  # fmt: skip
_EDGES = {"below": 256.0, "zero": 256.0, "floor": 256.0, "nearest": 8.0}  # the need of what jumps
_AT_AN_EDGE = 65536.0  # and its wish
_NEAR_A_POLE = 256.0  # how much steeper than usual a root or a quotient is allowed for
_LARGEST = 1e15


class Allowance:
    """How far things may move before a pattern has to be compiled again.

    `loose` is the factor for a constant that is expected to change, and `firm` for any other.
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
        if node.varies and not args:
            bounds = places.bounds(node.op)
        elif node.varies or node.timed or node.loose or node.truth or node.op in _FIXED:
            bounds = _bounds(node, args, allowance)
        else:
            bounds = _around(node, 1.0 if node.op == "literal" else allowance.firm, allowance)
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
    if abs(node.value) >> wide.POINT + 50:
        return -_LARGEST, _LARGEST
    value = wide.to_float(node.value)
    if factor == 1:
        return value, value
    if allowance.signed or not value:
        size = max(abs(value), 0.25 if node.loose or not value else 0) * factor
        return -size, size
    return (value / factor, value * factor) if value > 0 else (value * factor, value / factor)


def _bounds(node: "Node", args: "list[Bounds]", allowance: Allowance) -> "tuple[float, float]":
    op = node.op
    if op in _FIXED or node.truth:
        return -1.0 if op == "sine" else 0.0, _FIXED.get(op, 1.0)
    if op == "time":
        return 0.0, allowance.seconds
    if not args:
        if op == "level" and 0 <= node.value <= wide.ONE:
            return 0.0, 1.0
        return _around(node, allowance.loose, allowance)
    a, b = args[-2:] if len(args) > 1 else args * 2
    if op == "add":
        return a.low + b.low, a.high + b.high
    if op == "mul":
        ends = a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high
        return max(min(ends), 0.0) if a is b else min(ends), max(ends)
    if op == "neg":
        return -a.high, -a.low
    if op == "abs":
        return _least(a), a.size
    if op == "min":
        return min(a.low, b.low), min(a.high, b.high)
    if op == "max":
        return max(a.low, b.low), max(a.high, b.high)
    if op == "select":
        return min(a.low, b.low), max(a.high, b.high)
    if op in ("floor", "nearest"):
        return a.low - 1, a.high + 1
    if op == "sqrt":
        return math.sqrt(max(a.low, 0)), math.sqrt(max(a.high, 0))
    if op == "log2":
        if not node.varies:
            return _around(node, allowance.loose, allowance)
        return -31.0, math.log(max(a.high, 1e-9)) / math.log(2)
    if op == "exp2":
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
    if op in _EDGES:
        need, wish, slopes = _EDGES[op], _AT_AN_EDGE, (1.0,)
    elif op == "mul":
        slopes = args[1].size, args[0].size
    elif op in ("sqrt", "log2", "div", "angle"):
        # The slope has no bound at 0, so it is taken well away from there.
        least, usual = _least(args[-1]), max(args[-1].size, 1e-9) / 16
        if least < usual:
            least, wish = usual, wish * _NEAR_A_POLE
        if op == "sqrt":
            slopes = (0.5 / math.sqrt(least),)
        elif op == "log2":
            slopes = (0.25 / least,)
        else:
            slopes = 1 / least, min(span.size, args[0].size / least) / least
    elif op == "exp2":
        slopes = (span.size * math.log(2),)
    else:
        slopes = _SLOPES.get(op) or (1.0,) * len(args)
        if op == "frac":
            wish = max(wish, _AT_AN_EDGE)
    span.slopes = slopes
    for arg, slope in zip(args, slopes):
        arg.uses += 1
        arg.need = min(arg.need + need * slope, _LARGEST)
        arg.wish = min(arg.wish + wish * slope, _LARGEST)
