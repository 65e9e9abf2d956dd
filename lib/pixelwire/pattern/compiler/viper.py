"""Runs a graph as machine code, through MicroPython's viper compiler.

What does not depend on time gets loops of its own, which run only when a setting changes, and
leave their results in `kept`. A loop can be only so long, so a long pattern has several, which
hand values on through `spill`.
"""

import math
import sys
from array import array

from ...compiled import SIZE_WORDS, Loops, exact, real
from ...support import const
from ...support.shuffle import SHUFFLE
from . import Unfit, kept_stages, ops, tidy
from .lines import LOAD
from .ranges import Allowance, analyse
from .source import Source, machine_code
from .terms import Lookup

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from ..._types import Stage, Words
    from ...pixels.canvas import Canvas
    from ..plain import Plain
    from ..where import Places
    from .ops import Graph, Node, Parameter
    from .ranges import Bounds

_DAY = 86_400
# Characters in a loop. Before 1.26, a Cortex-M0+ can jump back only 2 kB.
_LONGEST = (2500, 1000, 500) if sys.implementation.version >= (1, 26) else (1000, 500)
_MOST_SPILT = 1024  # words
_MOST_KEPT_BYTES = 12_000
_ONE = const(1 << 20)
_STEPS = const(256)
_CURVES: "dict[str, Callable[[float], float]]" = {
    "waves": lambda part: 0.5 + 0.5 * math.sin(math.pi * part),
    "roots": math.sqrt,
    "inverses": lambda part: 1 / (1 + part),
    "logs": lambda part: math.log(1 + part) / math.log(2),
    "powers": lambda part: 2**part,
    "angles": math.atan,
}
_OWN = ["p", "out", "spill", "kept", "doubts"]  # the buffers that `Loops` adds, in its order
_WORTH_KEEPING = 100  # characters
# The first locals live in registers, so the busiest three come first, as arguments.
# None is ever an index, which 1.26 and 1.27 would corrupt.
_FUNCTION = """\
@micropython.viper
def stage(s: int, r: int, m: int, buffers) -> int:
 led = r
 stop = m
 doubted = 0
 p = ptr32(buffers[%d])
%s while True:
  %s
 return doubted
"""
# A loop's test is inside it, since an ESP32's conditional jumps are short.
_NEXT_LED = "led += 1\nif not led ^ stop: break"
# With rows there is still one test for each LED: `stop` counts from the start of the row.
_FIRST_COLUMN = """\
 width = p[0]
 row = led // width
 column = led % width
 stop -= led - column
 end = width
 if stop < end: end = stop
"""
_NEXT_COLUMN = """\
column += 1
if not column ^ end:
 stop -= width
 if stop < 1: break
 column = 0
 row += 1
 if stop < end: end = stop"""


class Stages:
    """The first `still` stages do not depend on time. An LED takes `kept` and `spilt` words."""

    def __init__(self, source: Source, canvas: "Canvas", longest: int, most_kept: int) -> None:
        self._source, self._canvas = source, canvas
        self.still = self.kept = self.spilt = 0
        kept: "list[str]" = []
        early, late = source.blocks[: source.still], source.blocks[source.still :]
        if most_kept and sum(map(len, early)) > _WORTH_KEEPING:
            text = "".join(late)
            kept = [name for name in source.names[: source.still_names] if name in text]
        if 0 < len(kept) <= most_kept:
            self._bodies = _joined(early, longest)
            self.still, self.kept = len(self._bodies), len(kept)
            self._bodies += _joined(late, longest)
        else:
            self._bodies, kept = _joined(source.blocks, longest), []
        self._loads, self._stores = [""] * len(self._bodies), [""] * len(self._bodies)
        self._pointers: "list[set[str]]" = [set() for _ in self._bodies]
        free_after: "list[int]" = []  # for each word of the spill, the last stage that reads it
        for name in source.names if len(self._bodies) > self.still + 1 or self.still > 1 else kept:
            users = [stage for stage, body in enumerate(self._bodies) if name in body]
            if name in kept:
                self._hand_on(name, users, "kept", kept.index(name))
            elif len(users) > 1:
                self._hand_on(name, users, "spill", _claim(free_after, users[0], users[-1]))
        self.spilt = len(free_after)

    def sizes(self, most_spilt: int) -> "list[int]":
        """As `Loops` takes them. A batch of LEDs may spill so many words."""
        words, doubts = len(self._source.parameters), "doubts" in self._source.buffers
        return [words, self.still, self.kept, self.spilt, most_spilt, doubts]

    def texts(self) -> "Iterator[str]":
        """Each stage's source, which defines `stage`."""
        canvas, source = self._canvas, self._source
        order = ["table%02d" % at for at in range(len(source.tables))]
        order += source.fixed_buffers() + _OWN
        for stage, body in enumerate(self._bodies):
            body, before = self._loads[stage] + body + self._stores[stage], ""
            for name in sorted(source.buffers):
                if name in body:
                    at = order.index(name)
                    kind = 16 if name == "doubts" else 8 if name == "shuffle" else 32
                    if at < len(source.tables) and source.tables[at].kind != Lookup.NUMBERS:
                        kind = 8
                    before += " %s = ptr%d(buffers[%d])\n" % (name, kind, at)
            steps = {"kept": 4 * self.kept, "spill": 4 * self.spilt, "out": canvas.bpp}
            for name in sorted(self._pointers[stage]) + ["out"] * (stage >= self.still):
                pointer = "%s = ptr%d" % (name, 8 if name == "out" else 32)
                start = "0" if name == "spill" else "led * %d" % steps[name]
                before += " %s(buffers[%d])\n" % (pointer, order.index(name))
                before += " %s(int(%s) + %s)\n" % (pointer, name, start)
                body += "%s(int(%s) + %s)\n" % (pointer, name, steps[name])
            if "column" in body or "row" in body:
                before += _FIRST_COLUMN
                body += ("led += 1\n" if "led" in body else "") + _NEXT_COLUMN
            else:
                body += _NEXT_LED
            yield _FUNCTION % (order.index("p"), before, body.replace("\n", "\n  "))

    def _hand_on(self, name: str, users: "list[int]", buffer: str, word: int) -> None:
        place = "%s[%d]" % (buffer, word)
        self._stores[users[0]] += "%s = %s\n" % (place, name)
        for stage in users[1:]:
            self._loads[stage] += "%s = %s\n" % (name, LOAD % place)
        for stage in users:
            self._pointers[stage].add(buffer)


def _joined(blocks: "list[str]", longest: int) -> "list[str]":
    groups: "list[list[str]]" = [[]]
    length = 0
    for block in blocks:
        if length and length + len(block) > longest:
            groups.append([])
            length = 0
        groups[-1].append(block)
        length += len(block)
    return ["".join(group) for group in groups]


def _claim(free_after: "list[int]", first: int, last: int) -> int:
    """A word that is free from one stage to another."""
    for word, stage in enumerate(free_after):
        if stage <= first:
            free_after[word] = last
            return word
    free_after.append(last)
    return len(free_after) - 1


def plan(
    graph: "Graph", places: "Places", allowances: "Iterable[Allowance]" = ()
) -> "tuple[Source, list[Parameter]]":
    """The source with the most room for change that still has the precision."""
    now = real(graph.time.value)
    found: "tuple[Source, list[Bounds]] | None" = None
    for allowance in allowances or (
        Allowance(16, 2, True, max(8 * _DAY, 4 * now), 256),
        Allowance(4, 2, True, max(8 * _DAY, 4 * now), 256),
        Allowance(4, 2, False, 16 * now + 600, 64),
        Allowance(1.5, 1, False, 2 * now + 10, 16),
    ):
        try:
            if not found or found[0].wary and allowance.signed:
                spans = analyse(graph, places, allowance)
                found = Source(graph, spans), spans
        except Unfit as unfit:
            reason = str(unfit)
    if not found:
        raise Unfit(reason)
    return found[0], [
        (node, wraps, _taking(index, node, point, wraps, found[1][node.number]))
        for index, (node, point, wraps) in enumerate(found[0].parameters, SIZE_WORDS)
    ]


def _taking(index: int, node: "Node", point: int, wraps: bool, span: "Bounds") -> str:
    """The lines that make a value one of the words that the code reads."""
    if wraps:
        return "p[%d] = {0}" % index
    slack = span.size * 1e-5 + 2.0**-point
    if node.grows:
        ends = exact(span.low - slack), exact(span.high + slack)
        lines = "if not %d <= {1} <= %d: break\n" % ends
        return lines + "p[%d] = ({1} >> %d) + 1 >> 1" % (index, ops.POINT - point - 1)
    scaled = "{0} * %d" % (1 << point) if point >= 0 else "{0} / %d" % (1 << -point)
    lines = "p[%d] = round(%s)" % (index, scaled)
    if node.op.top:
        return lines
    least = max(span.low - slack, -1e-3 * 2.0**-point) if span.low >= 0 else span.low - slack
    return "if not %r <= {0} <= %r: break\n%s" % (least, span.high + slack, lines)


def built(
    graph: "Graph", plain: "Plain", load: "Callable[[str], Stage] | None" = None
) -> "tuple[Loops, list[Parameter]]":
    """With the longest loops that will do."""
    source, parameters = plan(graph, plain.places)
    source.spans.clear()
    canvas, buffers = plain.canvas, _buffers(source, plain.places)
    # Where only items and attributes move the picture, they do so in every frame.
    keeps = any(node.timed for node in graph.outputs) or not any(
        node.term and node.term.listed for node in graph.nodes
    )
    most_kept = _MOST_KEPT_BYTES // canvas.count // 4 * keeps
    for longest in _LONGEST:
        try:
            split = Stages(source, canvas, longest, most_kept)
            try:
                room = bytearray(4 * split.kept * canvas.count)  # while there is a gap for it
            except MemoryError:  # then it is worked out in every frame
                split, room = Stages(source, canvas, longest, 0), bytearray()
            stages = list(map(load or _load, split.texts()))
            del room
            tidy()
            return Loops(canvas, stages, buffers, split.sizes(_MOST_SPILT)), parameters
        except NotImplementedError:  # "native method too big"
            pass
        except MemoryError:  # shorter loops that keep nothing fit smaller gaps in the heap
            if longest == _LONGEST[-1]:
                raise
            most_kept = 0
    raise Unfit("it is too long for this firmware: install MicroPython 1.26 or later")


def _buffers(source: Source, places: "Places") -> "list[object]":
    buffers = [lookup.buffer() for lookup in source.tables]
    for name in source.fixed_buffers():
        if name.endswith("_places"):
            one = 2.0 ** source.inputs[name[0]]
            buffers.append(array("i", [int(place * one) for place in places.listed[name[0]]]))
        else:
            buffers.append(table(name))
    return buffers


def _load(text: str) -> "Stage":
    if sys.platform != "esp32":
        return machine_code(text)
    from hashlib import sha256

    key = sha256(text.encode()).digest()
    if key not in kept_stages:
        try:
            kept_stages[key] = machine_code(text)
        except MemoryError:
            raise Unfit("there is no RAM for more machine code: deploy it, or press Ctrl-D")
    return kept_stages[key]


def table(name: str) -> "Words | bytes":
    """One of the curves that fixed point looks up, with 20 bits after the point."""
    if name == "shuffle":
        return SHUFFLE
    entries = array("i", range(_STEPS + 1))
    for step in range(_STEPS + 1):
        entries[step] = round(_CURVES[name](step / _STEPS) * _ONE)
    return entries
