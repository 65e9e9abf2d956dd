"""Makes terms into a graph, one at a time."""

from ...support import const
from . import Unfit, ops
from . import vocabulary as v
from .graph import exactly
from .ops import Node
from .phases import Builder
from .terms import INTS, NUMBERS, OUTSIDE, Job, Lookup, Reading, Term, is_plain
from .words import Words

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    from .words import Channels

    Value: TypeAlias = Node | Channels

_OF_THE_GRAPH = (v.ADD, v.SUB, v.MUL, v.NEG, v.FLOOR)


class Lowering:
    def __init__(self, terms: Reading, job: Job) -> None:
        plain = job.plain
        self._builder = graph = Builder(job.ms)
        self._words = words = Words(graph, plain.places, plain.canvas.bpp)
        self._pins, self._is_loose = terms.pins, job.is_loose
        values: "dict[int, Value]" = {}
        failures: "dict[int, Node]" = {}
        for term in terms.needed():
            words.failure = graph.zero
            operands = [values[arg.number] for arg in term.operands()]
            if term.word is v.FAILED:
                values[term.number] = failures[term.args[0].number]
            else:
                values[term.number] = self._lower(term, operands)
            failures[term.number] = words.failure
        colour, doubt = values[terms.ends[0].number], values[terms.ends[1].number]
        assert isinstance(colour, list) and isinstance(doubt, Node)
        self.graph = graph.finish(colour[: plain.canvas.bpp], doubt)

    def _lower(self, term: Term, operands: "list[Value]") -> "Value":
        word, graph = term.word, self._builder
        if word is v.KEPT:
            return graph.table(Lookup(Lookup.PALETTE, term))
        if word in OUTSIDE:
            if word is v.KNOWN or term.number in self._pins:
                return graph.literal(exactly(term.value))
            return graph.setting(term, term.timed or self._is_loose(term))
        if word in (v.ENTRY, v.STORED):
            return self._entry(term, operands[0])  # type: ignore[arg-type]
        spelt = getattr(graph if word in _OF_THE_GRAPH else self._words, word.name, None)
        if not spelt:
            from . import formulas

            return getattr(formulas, word.name)(self._words, *operands)
        if not term.colour or word.traits & v.COLOUR:
            return spelt(*operands)
        rows = [operand if isinstance(operand, list) else [operand] * 4 for operand in operands]
        return [spelt(*channel) for channel in zip(*rows)]

    def _entry(self, term: Term, index: Node) -> "Value":
        graph = self._builder
        entry = term.args[0] if term.word is v.STORED else term
        source, path = entry.args[0], entry.form
        if term.word is v.STORED:
            table = Lookup(Lookup.COLOURS, source, path, term.args[1].value is not None)
            table.check_colours(term.args[1].value)
            return graph.pixel(index, table, 4)
        if path == "{0}" and isinstance(source.value, (bytes, bytearray)):
            return graph.pixel(index, Lookup(Lookup.BYTES, source), 1)[0]
        table = Lookup(Lookup.NUMBERS, source, path)
        numbers = table.parts()
        if not all(isinstance(number, NUMBERS) for number in numbers):
            raise Unfit("the entries of %s are not alike: make them so" % term.label)
        node = graph.make(ops.ITEM, index, graph.table(table), graph.zero)
        node.whole, node.loose = term.whole, True
        node.value = exactly(max(-min(numbers), max(numbers)))
        table.size = 255 if all(isinstance(number, INTS) for number in numbers) else 1
        if source.word is v.KNOWN and is_plain(source.value):
            node.limit(min(numbers), max(numbers))
        return node
