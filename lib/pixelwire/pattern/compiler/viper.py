"""Runs a graph as machine code, through MicroPython's viper compiler."""

import sys
from array import array

from ...compiled.program import SIZE_WORDS, Loops
from ...support import const
from . import Unfit, tables, tidy, wide
from .ranges import Allowance, analyse
from .source import Source
from .stages import Stages

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

    from ...compiled.program import Stage
    from ...pixels.canvas import Canvas
    from ..places import Places
    from .graph import Graph, Node
    from .ranges import Extent
    from .script import Parameter

_DAY = 86_400
# Characters in a loop. Before 1.26, a Cortex-M0+ can jump back only 2 kB.
_LONGEST = (2500, 1000, 500) if sys.implementation.version >= (1, 26) else (1000, 500)
_MOST_SPILT = 1024  # words
_MOST_KEPT_BYTES = 12_000
# An ESP32 never gives back the RAM of machine code, so there the same code is never made twice.
_kept: "dict[bytes, Stage]" = {}


def plan(
    graph: "Graph", places: "Places", allowances: "Iterable[Allowance]" = ()
) -> "tuple[Source, list[Parameter]]":
    """The source with the most room for change that still has the precision."""
    now = wide.to_float(graph.time.value)
    found: "tuple[Source, list[Extent]] | None" = None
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


def _taking(index: int, node: "Node", point: int, wraps: bool, span: "Extent") -> str:
    """The lines that make a value one of the words that the code reads."""
    if wraps:
        return "p[%d] = {0}" % index
    slack = span.size * 1e-5 + 2.0**-point
    if node.grows:
        ends = wide.exact(span.low - slack), wide.exact(span.high + slack)
        lines = "if not %d <= {1} <= %d: break\n" % ends
        return lines + "p[%d] = ({1} >> %d) + 1 >> 1" % (index, wide.POINT - point - 1)
    scaled = "{0} * %d" % (1 << point) if point >= 0 else "{0} / %d" % (1 << -point)
    lines = "p[%d] = round(%s)" % (index, scaled)
    if node.op.top:
        return lines
    least = max(span.low - slack, -1e-3 * 2.0**-point) if span.low >= 0 else span.low - slack
    return "if not %r <= {0} <= %r: break\n%s" % (least, span.high + slack, lines)


class Viper:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        self._source, self.parameters = plan(graph, places)
        self._source.spans.clear()
        self._places, self._canvas = places, canvas
        # Where only items and attributes move the picture, they do so in every frame.
        self._keeps = any(node.timed for node in graph.outputs) or not any(
            node.term and node.term.listed for node in graph.nodes
        )

    def engine(self) -> Loops:
        source, places = self._source, self._places
        buffers: "list[object]" = [table.buffer() for table in source.tables]
        for name in source.fixed_buffers():
            if name in tables.NAMES:
                buffers.append(tables.table(name))
            else:
                one, listed = 2.0 ** source.inputs[name[0]], places.listed[name[0]]
                buffers.append(array("i", [int(place * one) for place in listed]))
        return self._loops(source, self._canvas, buffers)

    def _loops(self, source: Source, canvas: "Canvas", buffers: "list[object]") -> Loops:
        """With the longest loops that will do."""
        most_kept = _MOST_KEPT_BYTES // canvas.count // 4 * self._keeps
        for longest in _LONGEST:
            try:
                split = Stages(source, canvas, longest, most_kept)
                try:
                    room = bytearray(4 * split.kept * canvas.count)  # while there is a gap for it
                except MemoryError:  # then it is worked out in every frame
                    split, room = Stages(source, canvas, longest, 0), bytearray()
                stages = [self.load(text) for text in split.texts()]
                del room
                tidy()
                return Loops(canvas, stages, buffers, split.sizes(_MOST_SPILT))
            except NotImplementedError:  # "native method too big"
                pass
            except MemoryError:  # shorter loops that keep nothing fit smaller gaps in the heap
                if longest == _LONGEST[-1]:
                    raise
                most_kept = 0
                tidy()
        raise Unfit("it is too long for this firmware: install MicroPython 1.26 or later")

    def load(self, text: str) -> "Stage":
        if sys.platform != "esp32":
            return _compile(text)
        from hashlib import sha256

        key = sha256(text.encode()).digest()
        if key not in _kept:
            try:
                _kept[key] = _compile(text)
            except MemoryError:
                raise Unfit("there is no RAM for more machine code: deploy it, or press Ctrl-D")
        return _kept[key]


class Rehearsal:
    """Finds out whether a graph would compile, and paints nothing."""

    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        self.parameters = plan(graph, places)[1]

    def engine(self) -> None:
        return None


def _compile(text: str) -> "Stage":
    names: "dict[str, object]" = {}
    try:
        exec(text, names)
    except (SyntaxError, NameError):
        raise Unfit("this firmware has no viper compiler: a stock MicroPython has one")
    return names["stage"]  # type: ignore[return-value]
