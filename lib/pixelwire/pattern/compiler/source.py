"""Writes what each LED has to do as lines of viper, in fixed point.

Each value gets its own number of bits after the point: as many as its `wish` asks for, and as few
as keep it inside 30 bits, so that no sum overflows.
"""

import math
import sys

from ...support import const
from . import Unfit, snippets, wide
from .graph import is_contained
from .ranges import TOO_WIDE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import TypeVar

    from .graph import Graph, Node
    from .ranges import Span

    Item = TypeVar("Item")

WORD = 30
_WORST_STEPS = 2.0  # that one operation's error may be worth, by the cautious bounds of `ranges`
_LONGEST_INLINE = 48  # characters: the board's compiler recurses into brackets
_BUFFERS = {
    "x": ("x_places",), "y": ("y_places",), "noise": ("shuffle",), "random": ("shuffle",),
    "wave": ("waves",), "sqrt": ("roots",), "log2": ("logs",), "exp2": ("powers",),
    "div": ("inverses",), "angle": ("inverses", "angles"),
}  # fmt: skip
_ONLY_FRACTION = " & 1073741823)"
# A 64-bit port loads words without their sign.
LOAD = "(%s << 32 >> 32)" if sys.maxsize >> 32 else "%s"


class Fixed:
    """A name or a bracketed expression, its bits after the point, and a bound on its error."""

    def __init__(self, text: str, point: int, error: float = 0.0) -> None:
        self.text, self.point, self.error = text, point, error


class Source:
    """`blocks` are lines that belong together. They read `p[i]`, the i-th of `parameters`.

    A parameter is a shared node, its bits after the point, and whether only its fraction counts.
    """

    def __init__(self, graph: "Graph", spans: "list[Span]") -> None:
        self.blocks: "list[str]" = []
        self.names: "list[str]" = []  # all of one length, so that none is part of another
        self.parameters: "list[tuple[Node, int, bool]]" = []
        self.inputs: "dict[str, int]" = {}  # with their bits after the point
        self.buffers: "set[str]" = set()  # the names of those that it reads
        self._spans = spans
        self._fixed: "dict[int, Fixed]" = {}
        self._by_products: "dict[object, list[str]]" = {}
        varying = [node for node in graph.nodes if node.varies]
        # More operations mean more errors to add up.
        self._margin = 3 if len(varying) < 30 else 4 if len(varying) < 90 else 5
        still = [node for node in varying if not node.timed]
        moving = [node for node in varying if node.timed]
        for node in still:
            self._write(node)
        for node in [arg for user in moving for arg in user.args] + graph.outputs:
            if node.varies and not node.timed:
                self._fixed[node.number].text = self._named(self._fixed[node.number].text)
        self.still = len(self.blocks)  # so many blocks come first, and do not depend on time
        self.still_names = len(self.names)
        for node in moving:
            self._write(node)
        for channel, node in enumerate(graph.outputs):
            self._store(channel, node)
        if graph.doubt is not graph.zero:
            doubt = self._at(graph.doubt, 0)
            self.buffers.add("doubts")
            self.blocks.append("if %s:\n doubts[doubted] = led\n doubted += 1\n" % doubt)
        self._fixed.clear()

    def _write(self, node: "Node") -> None:
        span = self._spans[node.number]
        if span.bits > WORD:
            raise Unfit(TOO_WIDE)
        self.buffers.update(_BUFFERS.get(node.op, ()))
        write = getattr(self, "_" + node.op) if node.args else self._input
        made: Fixed = write(node, *node.args)
        if node.whole:
            made.error = 0.0
        elif made.error * span.need > _WORST_STEPS:
            raise Unfit(TOO_WIDE)
        else:
            for arg, slope in zip(node.args, span.slopes):
                if arg.varies:
                    made.error += slope * self._fixed[arg.number].error
        if span.uses > 1 or len(made.text) > _LONGEST_INLINE:
            made.text = self._named(made.text)
        self._fixed[node.number] = made

    def _store(self, channel: int, node: "Node") -> None:
        point = min(self._point(node, 0), self._room(node) - 1)
        if node.varies and point < 0:
            raise Unfit(TOO_WIDE)
        level = self._at(node, max(point, 0))
        if point > 0:
            level = "(%s >> %d) + 1 >> 1" % (level, point - 1)
        if not is_contained(node):
            self.blocks.append(
                "s = %s\nif s >> 8: s = s >> 31 ^ -1\nout[%d] = s\n" % (level, channel)
            )
        else:
            self.blocks.append("out[%d] = %s\n" % (channel, level))

    # Operands

    def _name(self) -> str:
        self.names.append("v%03d" % len(self.names))
        return self.names[-1]

    def _named(self, text: str) -> str:
        if text[0] != "(":
            return text
        name = self._name()
        self.blocks.append("%s = %s\n" % (name, text))
        return name

    def _block(self, snippet: str, **fields: object) -> str:
        name = self._name()
        self.blocks.append(snippet.format(v=name, **fields))
        return name

    def _room(self, node: "Node") -> int:
        """The most bits that it can have after the point."""
        room = WORD - self._spans[node.number].bits
        return WORD if room > WORD and node.varies else room

    def _wanted(self, gain: float) -> int:
        return max(math.frexp(gain)[1] + self._margin, 0)

    def _point(self, node: "Node", wanted: int) -> int:
        """The bits that it has after the point. A shared value has as many as are wanted."""
        return self._fixed[node.number].point if node.varies else 0 if node.whole else wanted

    def _finest(self, node: "Node") -> int:
        return self._point(node, self._room(node))

    def _at(self, node: "Node", point: int) -> str:
        if node.varies:
            fixed = self._fixed[node.number]
            return _shifted(fixed.text, point - fixed.point)
        if self._spans[node.number].bits + point > WORD:
            raise Unfit(TOO_WIDE)
        if node.op == "literal":
            return str((node.value >> wide.POINT - point - 1) + 1 >> 1)
        text = self._parameter(node, point, False)
        return LOAD % text if self._spans[node.number].low < 0 else text

    def _parameter(self, node: "Node", point: int, wraps: bool) -> str:
        if (node, point, wraps) not in self.parameters:
            self.parameters.append((node, point, wraps))
        return "p[%d]" % self.parameters.index((node, point, wraps))

    def _loss(self, node: "Node", point: int) -> float:
        """The error of taking it with only so many bits."""
        return 2.0**-point if point < self._point(node, point + 1) else 0.0

    def _aligned(self, node: "Node", a: "Node", b: "Node", form: str, spare: int = 0) -> Fixed:
        """An operation on two values that have the point in the same place."""
        wanted = self._wanted(self._spans[node.number].wish)
        point = max(self._point(a, wanted), self._point(b, wanted))
        point = min(point, self._room(node), self._room(a) - spare, self._room(b) - spare)
        if node.whole and point < 0:
            raise Unfit(TOO_WIDE)
        first, second = self._at(a, point), self._at(b, point)
        error = self._loss(a, point) + self._loss(b, point)
        if "{v}" in form:
            return Fixed(self._block(form, a=first, b=second), point, error)
        return Fixed(form.format(a=first, b=second), point, error)

    def _slack(self, node: "Node") -> int:
        """How far off it may be, in its own units. Within that, a tie is the likeliest truth."""
        fixed = self._fixed[node.number]
        return math.ceil(min(fixed.error, 0.002) * 2.0**fixed.point)

    def _phase_of(self, node: "Node") -> str:
        return self._fixed[node.number].text if node.varies else self._parameter(node, WORD, True)

    # Operations. Each gives the error that it adds itself.

    def _input(self, node: "Node") -> Fixed:
        point = self.inputs[node.op] = 0 if node.whole else self._room(node)
        if node.whole:
            return Fixed(node.op, 0)
        return Fixed("(%s)" % (LOAD % ("%s_places[led]" % node.op)), point, 2.0**-point)

    def _add(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        return self._aligned(node, a, b, "({a} + {b})")

    def _min(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        if node.truth:
            return self._aligned(node, a, b, "({a} & {b})")
        return self._aligned(node, a, b, "r = {b}\ns = {a} - r\n{v} = r + (s & s >> 31)\n")

    def _max(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        if node.truth:
            return self._aligned(node, a, b, "({a} | {b})")
        return self._aligned(node, a, b, "r = {b}\ns = r - {a}\n{v} = r - (s & s >> 31)\n")

    def _select(self, node: "Node", condition: "Node", yes: "Node", no: "Node") -> Fixed:
        form = "if %s: {v} = {a}\nelse: {v} = {b}\n" % self._at(condition, 0)
        return self._aligned(node, yes, no, form)

    def _neg(self, node: "Node", a: "Node") -> Fixed:
        return Fixed("(0 - %s)" % self._fixed[a.number].text, self._fixed[a.number].point)

    def _abs(self, node: "Node", a: "Node") -> Fixed:
        fixed = self._fixed[a.number]
        name = self._block("{v} = {a}\nif {v} >> 31: {v} = 0 - {v}\n", a=fixed.text)
        return Fixed(name, fixed.point)

    def _unit(self, node: "Node", a: "Node") -> Fixed:
        point = max(min(self._fixed[a.number].point, WORD - 1), 0)
        if point > self._fixed[a.number].point:
            raise Unfit(TOO_WIDE)
        form = "{v} = {a}\nif {v} >> {point}: {v} = ({v} >> 31) + 1 << {point}\n"
        return Fixed(self._block(form, a=self._at(a, point), point=point), point)

    def _mul(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        if b.op == "literal" and b.value > 0 and not b.value & b.value - 1 and not node.whole:
            # A power of two only moves the point.
            fixed = self._fixed[a.number]
            point = fixed.point + 1 - math.frexp(wide.to_float(b.value))[1]
            error = 2.0**-WORD if point > WORD else 0.0
            return Fixed(_shifted(fixed.text, min(WORD - point, 0)), min(point, WORD), error)
        span, first, second = self._spans[node.number], self._spans[a.number], self._spans[b.number]
        fine_a = min(self._wanted(span.wish * second.size), self._finest(a))
        fine_b = min(self._wanted(span.wish * first.size), self._finest(b))
        spare = WORD - first.bits - fine_a - second.bits - fine_b
        if spare >= 0:
            # Spare bits go to saving a shift, and then to a shared factor.
            if 0 < self._point(a, 0) - fine_a <= spare:
                spare, fine_a = spare + fine_a - self._point(a, 0), self._point(a, 0)
            fine_b = min(self._finest(b), fine_b + spare)
            text, dropped = _either_way(self._at(a, fine_a), "*", self._at(b, fine_b)), 0
        elif node.whole:
            raise Unfit(TOO_WIDE)
        else:
            if first.bits + fine_a < second.bits + fine_b:
                a, b, first, second, fine_b = b, a, second, first, fine_a
            dropped = 15 if second.bits + fine_b <= 15 else WORD
            fine_a, fine_b = self._room(a), min(dropped - second.bits, self._room(b))
            snippet = snippets.HALF_LONG_PRODUCT if dropped == 15 else snippets.LONG_PRODUCT
            text = self._block(snippet, a=self._at(a, fine_a), b=self._at(b, fine_b))
        point = fine_a + fine_b - dropped
        error = self._loss(a, fine_a) * second.size + self._loss(b, fine_b) * first.size
        if dropped or point > WORD:
            error += 2.0 ** (1 - min(point, WORD))
        return Fixed(_shifted(text, min(WORD - point, 0)), min(point, WORD), error)

    def _below(self, node: "Node", a: "Node") -> Fixed:
        return Fixed("(%s >> 31 & 1)" % _plus(self._fixed[a.number].text, self._slack(a)), 0)

    def _zero(self, node: "Node", a: "Node") -> Fixed:
        text = self._fixed[a.number].text
        if a.truth:
            return Fixed("(%s ^ 1)" % text, 0)
        form = "s = {a}\n{v} = ({slack} - s | {slack} + s) >> 31 & 1 ^ 1\n"
        return Fixed(self._block(form, a=text, slack=min(self._slack(a), 4)), 0)

    def _floor(self, node: "Node", a: "Node") -> Fixed:
        fixed = self._fixed[a.number]
        return Fixed(_shifted(_plus(fixed.text, self._slack(a)), -fixed.point), 0)

    def _nearest(self, node: "Node", a: "Node") -> Fixed:
        return Fixed("(%s + 1 >> 1)" % self._at(a, 1), 0)

    def _phase(self, node: "Node", offset: "Node", *pairs: "Node") -> Fixed:
        """Sums and products may overflow here, since only their lowest 30 bits are kept."""
        text, error, inherited = self._parameter(offset, WORD, True), 2.0**-WORD, 0.0
        for a, factor in _paired(pairs):
            if not a.whole:
                term = self._at(a, WORD) if a.varies else self._parameter(a, WORD, True)
                inherited += self._fixed[a.number].error if a.varies else 0
            else:
                term = "(%s * %s)" % (self._at(a, 0), self._parameter(factor, WORD, True))
                error += self._spans[a.number].size * 2.0**-WORD / 2
            text = _either_way(text, "+", term)
            if len(text) > 2 * _LONGEST_INLINE:
                text = self._named("(" + text + _ONLY_FRACTION)
        if node.op == "frac":
            slack = min(error + inherited, 0.002)
            text, error = _plus(text, math.ceil(slack * 2.0**WORD)), error + slack
        return Fixed("(" + text + _ONLY_FRACTION, WORD, error)

    _frac = _phase

    def _wave(self, node: "Node", phase: "Node") -> Fixed:
        text = self._fixed[phase.number].text
        if text.endswith(_ONLY_FRACTION):  # the table's index is masked anyway
            text = text[1 : -len(_ONLY_FRACTION)]
        if self._spans[node.number].wish < 4000:
            return Fixed(self._block(snippets.ROUGH_WAVE, phase=text), 20, 3.6e-5)
        return Fixed(self._block(snippets.WAVE, phase=text), 20, 1.2e-5)

    def _ease(self, node: "Node", a: "Node") -> Fixed:
        return Fixed(self._block(snippets.EASE, a=self._at(a, 15)), 15, 1e-4)

    def _sqrt(self, node: "Node", a: "Node") -> Fixed:
        point = self._room(a) // 2 * 2
        name = self._block(snippets.SQRT, a=self._at(a, point))
        return Fixed(name, 14 + point // 2, self._spans[node.number].size * 1e-5)

    def _log2(self, node: "Node", a: "Node") -> Fixed:
        fixed = self._fixed[a.number]
        return Fixed(self._block(snippets.LOG2, a=fixed.text, shift=29 - fixed.point), 20, 5e-6)

    def _exp2(self, node: "Node", a: "Node") -> Fixed:
        fixed, point = self._fixed[a.number], self._room(node)
        power = self._named(fixed.text)
        part, whole = _shifted(power, 22 - fixed.point), _shifted(power, -fixed.point)
        fault = self._by_products[node] = [self._name()]
        name = self._block(snippets.EXP2, part=part, whole=whole, shift=point - 20, fault=fault[0])
        return Fixed(name, point, self._spans[node.number].size * 3e-6)

    def _div(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        return self._divide(node, a, b, self._room(node), 64)

    def _angle(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        slope = self._divide(node, a, b, 22, 2).text
        return Fixed(self._block(snippets.ANGLE, slope=slope), 20, 1e-5)

    def _divide(self, node: "Node", a: "Node", b: "Node", point: int, errors: int) -> Fixed:
        """It fails if the divisor is within so many of its `errors` of 0."""
        above, below = self._room(a), self._finest(b)
        tiny = (
            min(self._fixed[b.number].error * errors, self._spans[b.number].size / 4096)
            if b.varies
            else 0
        )
        fault = self._by_products[node] = [self._name()]
        name = self._block(
            snippets.DIVIDE,
            a=self._at(a, above),
            b=self._at(b, below),
            shift=below - above - 29 + point,
            tiny=int(tiny * 2.0**below),
            fault=fault[0],
        )
        return Fixed(name, point, self._spans[node.number].size * 5e-6)

    def _fault(self, node: "Node", risky: "Node") -> Fixed:
        return Fixed(self._by_products[risky][0], 0)

    def _hue(self, node: "Node", phase: "Node", channel: "Node") -> Fixed:
        key = "hue", phase
        if key not in self._by_products:
            names = self._by_products[key] = [self._name() for _ in range(3)]
            self.blocks.append(snippets.HUE.format(*names, phase=self._phase_of(phase)))
        return Fixed(self._by_products[key][channel.value >> wide.POINT], 14, 2.0**-14)

    def _blend(
        self, node: "Node", at: "Node", span: "Node", table: "Node", channel: "Node"
    ) -> Fixed:
        key = at, span
        if key not in self._by_products:
            place = self._named("(%s * %d)" % (self._at(at, 20), span.value >> wide.POINT))
            self._by_products[key] = [
                self._named("(%s >> 18 & 1020)" % place),
                self._named("(%s >> 8 & 4095)" % place),
            ]
        entry, part = self._by_products[key]
        palette = "palette%d" % (table.value >> wide.POINT)
        self.buffers.add(palette)
        name = self._block(
            "r = {table}[{first}]\ns = ({table}[{second}] - r) * {part}\n{v} = (r << 12) + s\n",
            table=palette,
            first=_plus(entry, channel.value >> wide.POINT),
            second=_plus(entry, (channel.value >> wide.POINT) + 4),
            part=part,
        )
        return Fixed(name, 12, 0.004)

    def _random(self, node: "Node", a: "Node", b: "Node") -> Fixed:
        return Fixed(self._block(snippets.RANDOM, a=self._at(a, 0), b=self._at(b, 0)), 0)

    def _noise(self, node: "Node", *axes: "Node") -> Fixed:
        phases = [self._named(self._phase_of(axis)) for axis in axes]
        cells = [self._named("(%s >> 22)" % phase) for phase in phases]
        eases = [self._block(snippets.EASE, a="%s >> 7 & 32767" % phase) for phase in phases]
        rows = ["shuffle[0]"]
        if len(axes) == 3:
            rows = ["shuffle[%s]" % cells[2], "shuffle[%s + 1 & 255]" % cells[2]]
        if len(axes) == 1:
            rows = ["shuffle[shuffle[0]]"]
        else:
            sheets = [self._named("(%s + %s)" % (row, cells[1])) for row in rows]
            rows = ["shuffle[%s & 255]" % _plus(sheet, on) for sheet in sheets for on in (0, 1)]
        heights = [
            self._block(snippets.NOISE_LINE, row=row, cell=cells[0], ease=eases[0]) for row in rows
        ]
        for ease in eases[1:]:
            heights = [
                self._named("(%s + ((%s - %s) * %s >> 15))" % (near, far, near, ease))
                for near, far in _paired(heights)
            ]
        return Fixed(heights[0], 7, 0.02)


def _paired(items: "Iterable[Item]") -> "list[tuple[Item, Item]]":
    both = iter(items)
    return list(zip(both, both))


def _shifted(text: str, left: int) -> str:
    if left > 31:
        raise Unfit(TOO_WIDE)
    if left < 0:
        return "(%s >> %d)" % (text, min(-left, 31))
    return "(%s << %d)" % (text, left) if left else text


def _either_way(a: str, operator: str, b: str) -> str:
    """Brackets go first, or viper puts the other operand on the stack while it works them out."""
    if b[0] == "(" and a[0] != "(":
        a, b = b, a
    return "(%s %s %s)" % (a, operator, b)


def _plus(text: str, number: int) -> str:
    return "(%s + %d)" % (text, number) if number else text
