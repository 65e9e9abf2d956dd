"""Writes what each LED has to do as lines of viper, in fixed point."""

from ...support import const
from . import Unfit, arithmetic
from .lines import LONGEST_INLINE, WORD, Lines
from .ops import is_contained
from .ranges import TOO_WIDE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Stage
    from .lines import Fixed
    from .ops import Graph, Node
    from .ranges import Bounds

_WORST_STEPS = 2.0  # that one operation's error may be worth, by the cautious bounds of `ranges`


class Source(Lines):
    def __init__(self, graph: "Graph", spans: "list[Bounds]") -> None:
        varying = [node for node in graph.nodes if node.varies]
        super().__init__(spans, len(varying), graph.tables)
        still = [node for node in varying if not node.timed]
        moving = [node for node in varying if node.timed]
        for node in still:
            self._write(node)
        for node in [arg for user in moving for arg in user.args] + graph.outputs:
            if node.varies and not node.timed:
                self.fixed[node.number].text = self.named(self.fixed[node.number].text)
        self.still = len(self.blocks)  # so many blocks come first, and do not depend on time
        self.still_names = len(self.names)
        for node in moving:
            self._write(node)
        for channel, node in enumerate(graph.outputs):
            self._store(channel, node)
        doubt = self.at(graph.doubt, 0)
        if doubt != "0":
            self.buffers.add("doubts")
            self.blocks.append("if %s:\n doubts[doubted] = led\n doubted += 1\n" % doubt)
        self.fixed.clear()

    def fixed_buffers(self) -> "list[str]":
        """The curves and the places that it reads. In a stage's list, they follow the tables."""
        names = [name for name in self.buffers if name[:5] != "table" and name != "doubts"]
        return sorted(names)

    def _write(self, node: "Node") -> None:
        span = self.spans[node.number]
        if span.bits > WORD:
            raise Unfit(TOO_WIDE)
        self.buffers.update(node.op.tables)
        made = _writer(node.op.name if node.args else "input")(self, node, *node.args)
        if node.whole:
            made.error = 0.0
        elif made.error * span.need > _WORST_STEPS:
            raise Unfit(TOO_WIDE)
        else:
            for arg, slope in zip(node.args, span.slopes):
                if arg.varies:
                    made.error += slope * self.fixed[arg.number].error
        if span.uses > 1 or len(made.text) > LONGEST_INLINE:
            made.text = self.named(made.text)
        self.fixed[node.number] = made

    def _store(self, channel: int, node: "Node") -> None:
        point = min(self.point(node, 0), self.room(node) - 1)
        if node.varies and point < 0:
            raise Unfit(TOO_WIDE)
        level = self.at(node, max(point, 0))
        if point > 0:
            level = "(%s >> %d) + 1 >> 1" % (level, point - 1)
        if not is_contained(node):
            self.blocks.append(
                "s = %s\nif s >> 8: s = s >> 31 ^ -1\nout[%d] = s\n" % (level, channel)
            )
        else:
            self.blocks.append("out[%d] = %s\n" % (channel, level))


def _writer(op: str) -> "Callable[..., Fixed]":
    """Many patterns need only the first of these two."""
    if hasattr(arithmetic, "write_" + op):
        return getattr(arithmetic, "write_" + op)
    from . import lookups

    return getattr(lookups, "write_" + op)


def machine_code(text: str) -> "Stage":
    names: "dict[str, object]" = {}
    try:
        exec(text, names)
    except (SyntaxError, NameError):
        raise Unfit("this firmware has no viper compiler: a stock MicroPython has one")
    return names["stage"]  # type: ignore[return-value]
