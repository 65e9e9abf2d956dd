"""Makes an expression into a graph, a term at a time."""

from ...support import const
from . import Unfit, wide
from .graph import Graph, Node
from .words import Words

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ..places import Places
    from .folding import Constant, Expression
    from .words import Channels

    Value: TypeAlias = Node | Channels

_CHANNELS = ("red", "green", "blue", "white")
_ON_COLOURS = ("add", "sub", "mul", "mix", "select")
_OF_THE_GRAPH = ("add", "sub", "mul", "neg", "unit", "floor")


class Lowering:
    """`leaves` has each constant's nodes."""

    def __init__(
        self, expression: "Expression", places: "Places", bpp: int, loose: "list[Constant]"
    ) -> None:
        self.graph = graph = Graph()
        self.words = words = Words(graph, places)
        self.leaves: "dict[Constant, list[Node]]" = {}
        self._loose = loose
        values: "list[Value]" = [graph.zero] * len(expression.terms)
        failures = [graph.zero] * len(values)
        for number in expression.needed():
            name, operands = expression.terms[number]
            words.failure = graph.zero
            if name == "constant":
                values[number] = self._constant(expression.constants[operands[0]])
            elif name == "fails":
                values[number] = failures[operands[0]]
            elif name == "result":
                colour, doubt = values[operands[0]], values[operands[1]]
                if not (isinstance(colour, list) and isinstance(doubt, Node)):
                    raise Unfit("one of its branches returns no colour: return hsv() or rgb()")
                graph.finish(colour[:bpp], doubt)
            else:
                values[number] = self._lower(name, [values[operand] for operand in operands])
            failures[number] = words.failure

    def _lower(self, name: str, operands: "list[Value]") -> "Value":
        if name in _CHANNELS and isinstance(operands[0], list):
            return self.graph.mul(operands[0][_CHANNELS.index(name)], self.graph.ratio(1, 255))
        operation = self._operation(name)
        colours = [isinstance(operand, list) for operand in operands]
        if True not in colours or name == "with_white":
            return operation(*operands)
        if name not in _ON_COLOURS:
            raise Unfit("it uses a colour as a number: colours only add, scale and mix")
        rows = [operand if isinstance(operand, list) else [operand] * 4 for operand in operands]
        return [operation(*channel) for channel in zip(*rows)]

    def _operation(self, name: str) -> "Callable[..., Node]":
        spelt = getattr(self.graph if name in _OF_THE_GRAPH else self.words, name, None)
        if spelt:
            return spelt
        from . import formulas

        return lambda *operands: getattr(formulas, name)(self.words, *operands)

    def _constant(self, constant: "Constant") -> "Value":
        graph, value = self.graph, constant.value
        if isinstance(value, memoryview):
            leaves = [graph.ratio(len(graph.tables))]
            graph.tables.append(value)
        elif isinstance(value, tuple):
            leaves = [graph.leaf("level") for _ in value]
            for leaf, level in zip(leaves, value):
                leaf.value, leaf.loose = wide.of(level), True
        else:
            leaves = [graph.leaf("constant")]
            leaves[0].value = wide.of(value)  # type: ignore[arg-type]
            leaves[0].loose = constant in self._loose
        self.leaves[constant] = leaves
        return leaves[0] if len(leaves) == 1 else self.words.in_bytes(leaves)
