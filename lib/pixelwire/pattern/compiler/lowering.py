"""Makes terms into a graph, one at a time."""

from ...support import const
from . import Unfit, ops, wide
from .forms import evaluate
from .graph import Graph, Lookup, Node
from .reading import vocabulary as v
from .reading.terms import INTS, NUMBERS, is_plain
from .words import Words

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    from .job import Job
    from .reading.terms import Term, Terms
    from .words import Channels

    Value: TypeAlias = Node | Channels

_OUTSIDE = (v.KNOWN, v.READ, v.KEPT)
_OF_THE_GRAPH = (v.ADD, v.SUB, v.MUL, v.NEG, v.FLOOR)


class Lowering:
    def __init__(self, terms: "Terms", job: "Job") -> None:
        plain = job.plain
        self.graph = graph = Graph(job.ms)
        self._words = words = Words(graph, plain.places, plain.canvas.bpp)
        self._pins, self._is_loose = terms.pins, job.is_loose
        values: "dict[int, Value]" = {}
        failures: "dict[int, Node]" = {}
        for term in _needed(terms.all, terms.ends):
            words.failure = graph.zero
            operands = [values[arg.number] for arg in _operands(term)]
            if term.word is v.FAILED:
                values[term.number] = failures[term.args[0].number]
            else:
                values[term.number] = self._lower(term, operands)
            failures[term.number] = words.failure
        colour, doubt = values[terms.ends[0].number], values[terms.ends[1].number]
        assert isinstance(colour, list) and isinstance(doubt, Node)
        graph.finish(colour[: plain.canvas.bpp], doubt)

    def _lower(self, term: "Term", operands: "list[Value]") -> "Value":
        word, graph = term.word, self.graph
        if word is v.KEPT:
            return graph.table(Lookup(Lookup.PALETTE, term))
        if word in _OUTSIDE:
            return self._setting(term)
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

    def _setting(self, term: "Term") -> Node:
        value = wide.of(term.value)  # type: ignore[arg-type]
        if term.word is v.KNOWN or term.number in self._pins:
            return self.graph.literal(value)
        node = self.graph.leaf(ops.SETTING)
        node.value, node.term, node.timed, node.grows = value, term, term.timed, term.clock
        node.truth, node.whole = term.truth, term.whole or term.truth
        node.loose = term.timed or self._is_loose(term)
        if term.limits:
            node.limit(*term.limits)
        return node

    def _entry(self, term: "Term", index: Node) -> "Value":
        graph = self.graph
        entry = term.args[0] if term.word is v.STORED else term
        source, path = entry.args[0], entry.form
        if term.word is v.STORED:
            table = Lookup(Lookup.COLOURS, source, path, term.args[1].value is not None)
            evaluate(
                "numbers.fill_colours({1}, %s, {2})" % table.column("{0}"),
                source.value,
                bytearray(4 * table.count),
                term.args[1].value,
            )
            return graph.pixel(index, table, 4)
        if path == "{0}" and isinstance(source.value, (bytes, bytearray)):
            return graph.pixel(index, Lookup(Lookup.BYTES, source), 1)[0]
        table = Lookup(Lookup.NUMBERS, source, path)
        numbers: "list[float]" = evaluate(table.column("{0}"), source.value)  # type: ignore[assignment]
        if not all(isinstance(number, NUMBERS) for number in numbers):
            raise Unfit("the entries of %s are not alike: make them so" % term.label)
        node = graph.make(ops.ITEM, index, graph.table(table), graph.zero)
        node.whole, node.loose = term.whole, True
        node.value = wide.of(max(-min(numbers), max(numbers)))
        table.size = 255 if all(isinstance(number, INTS) for number in numbers) else 1
        if source.word is v.KNOWN and is_plain(source.value):
            node.limit(min(numbers), max(numbers))
        return node


def _operands(term: "Term") -> "tuple[Term, ...]":
    """Those that a graph has."""
    if term.word in (v.ENTRY, v.STORED):
        return (term if term.word is v.ENTRY else term.args[0]).args[1:]
    return () if term.word in _OUTSIDE else term.args


def _needed(terms: "list[Term]", ends: "list[Term]") -> "list[Term]":
    wanted = bytearray(len(terms))
    for term in ends:
        wanted[term.number] = True
    for term in reversed(terms):
        for arg in _operands(term) if wanted[term.number] else ():
            wanted[arg.number] = True
    return [term for term in terms if wanted[term.number]]
