"""Writes the Python of a frame, which reads what may change and works out what all LEDs share.

It is a generator, so that it keeps its values between frames. It gives up when a pin has moved, a
value has left its range or a read fails. The names are `s` for a term, `w` for what that was, and
`k` for a constant; and for a node `f` as a float, `e` exactly, `a` and `r` as a start and a rate in
time, and `h` as a phase's 30 bits.
"""

from ...compiled import real
from ...support import const
from . import ops, tidy
from .reads import Reads
from .terms import NAMES

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Frames
    from .ops import Graph, Node, Parameter
    from .terms import Reading

_REAL, _EXACT, _LINE, _PHASE = 1, 2, 4, 8  # the forms in which a node is needed
_TO_PHASE = (ops.PHASE, ops.FRAC)
_HEAD = """\
def frames(options, scale, p, b):
 {constants}
 {unset}last = object()
 changed = 1
 ms = yield 0
 try:
  while True:"""
_TAIL = """\
   last = ms
   ms = yield changed
   changed = 0
 except MemoryError:
  raise
 except Exception:
  pass
 yield None
"""
# Three limbs of 20 bits, which move on by three of a rate.
_SPIN = """\
if changed & {mask} or not 0 <= ms - last < 512:
 l{n}, m{n}, u{n}, dl{n}, dm{n}, du{n} = compiled.spin({start}, {rate}, ms)
else:
 l{n} = (l{n} & 1048575) + (ms - last) * dl{n}
 m{n} = (m{n} & 1048575) + (ms - last) * dm{n} + (l{n} >> 20)
 u{n} = u{n} + (ms - last) * du{n} + (m{n} >> 20) & 1048575
h{n} = u{n} << 10 | m{n} >> 10 & 1023"""


class Script(Reads):
    """`text` defines `frames`. It takes its `constants` from a global of that name."""

    def __init__(self, terms: "Reading", graph: "Graph", parameters: "list[Parameter]") -> None:
        super().__init__()
        self._linear = {graph.time.number} if graph.time in graph.nodes else set()
        nodes = [node for node in graph.nodes if not node.varies]
        self._read(terms, [node.term for node in nodes if node.term], graph.tables)
        for node in nodes:
            self._watch(node)
            self._note(node)
        for number, table in enumerate(graph.tables):
            self._fill(number, table)
        needs = self._needs(nodes, parameters)
        for timed in (False, True):
            for node in nodes:
                self._work_out(node, needs.get(node.number, 0), timed)
                for other, wraps, taking in parameters:
                    if other is node and node.timed == timed:
                        value = self._word(node) if wraps else _real(node)
                        self._add(taking.format(value, _exact(node)), node)
        names = "".join(["k%d, " % number for number in range(len(self.constants))])
        self._lines[0] = _HEAD.format(
            constants=names + "= constants" if names else "pass",
            unset="".join([name + " = " for name in self._unset]),
        )
        self._lines.append(_TAIL)

    def text(self) -> str:
        """It can be had only once, since its lines take much RAM."""
        tidy()
        text, self._lines = "\n".join(self._lines), []
        return text

    def load(self) -> "Frames":
        names = dict(NAMES, constants=self.constants)
        exec(self.text(), names)
        return names["frames"]  # type: ignore[return-value]

    def _note(self, node: "Node") -> None:
        """Whether it is a start plus a rate times the time."""
        moving = [arg.number for arg in node.args if arg.timed]
        if node.op in (ops.ADD, ops.NEG) or node.op is ops.MUL and len(moving) == 1:
            if moving and self._linear.issuperset(moving):
                self._linear.add(node.number)

    def _spins(self, node: "Node") -> bool:
        return node.op in _TO_PHASE and node.args[0].number in self._linear

    def _is_exact(self, node: "Node", need: int) -> bool:
        return bool(node.op.exact and (need & _EXACT or any(arg.grows for arg in node.args)))

    def _needs(self, nodes: "list[Node]", parameters: "list[Parameter]") -> "dict[int, int]":
        needs = dict.fromkeys([node.number for node in nodes], 0)
        for node, wraps, taking in parameters:
            if wraps and (node.number in self._linear or self._spins(node)):
                needs[node.number] |= _PHASE
            else:
                needs[node.number] |= (
                    _EXACT if wraps and _word_is_exact(node) or "{1}" in taking else _REAL
                )
        for node in reversed(nodes):
            need, passed = needs[node.number], 0
            if self._spins(node) and need and not need & _EXACT:
                needs[node.number] = need | _PHASE
            elif need & (_REAL | _EXACT):
                passed = _EXACT if self._is_exact(node, need) else _REAL
            if needs[node.number] & _PHASE:
                needs[(node.args[0] if self._spins(node) else node).number] |= _LINE
            for arg in node.args:
                needs[arg.number] |= passed
                if needs[node.number] & _LINE:
                    needs[arg.number] |= _LINE if arg.timed else _EXACT
        return needs

    def _work_out(self, node: "Node", need: int, timed: bool) -> None:
        n, op = node.number, node.op
        if need & _LINE and not timed:
            self._add("a%d, r%d = %s" % (n, n, _line(node)), node, True)
        if node.timed != timed or op is ops.LITERAL:
            return
        if need & _PHASE:
            line = (node.args[0] if self._spins(node) else node).number
            self._add(_SPIN.format(n=n, mask=self._masks[n], start="a%d" % line, rate="r%d" % line))
        lines = []
        if self._spins(node) and not need & _EXACT:
            lines = ["f%d = h%d / 1073741823" % (n, n)] if need & _REAL else []
        elif need & (_REAL | _EXACT) and self._is_exact(node, need):
            lines = ["e%d = %s" % (n, op.exact.format(*map(_exact, node.args)))]
            lines += ["f%d = compiled.real(e%d)" % (n, n)] if need & _REAL else []
        elif need & (_REAL | _EXACT):
            if not node.term:
                lines = ["f%d = %s" % (n, op.real.format(*map(_real, node.args)))]
            lines += ["e%d = compiled.exact(%s)" % (n, _real(node))] if need & _EXACT else []
        if lines:
            self._add("\n".join(lines), node)

    def _word(self, node: "Node") -> str:
        """The 30 bits of its fraction."""
        if node.number in self._linear or self._spins(node):
            return "h%d" % node.number
        if node.op is ops.LITERAL:
            return str((node.value >> 33) + 1 >> 1 & 1073741823)
        if _word_is_exact(node):
            return "(%s >> 33) + 1 >> 1 & 1073741823" % _exact(node)
        return "int(%s %% 1 * 1073741760.0)" % _real(node)


def _word_is_exact(node: "Node") -> bool:
    """It may be a large number's factor, unless it only moves to and fro."""
    return node.grows or not node.timed


def _line(node: "Node") -> str:
    if not node.args:
        return "0, compiled.ONE"
    starts = ["a%d" % arg.number if arg.timed else _exact(arg) for arg in node.args]
    still = starts if node.op is ops.MUL else ["0", "0"]
    rates = ["r%d" % arg.number if arg.timed else one for arg, one in zip(node.args, still)]
    return "%s, %s" % (node.op.exact.format(*starts), node.op.exact.format(*rates))


def _real(node: "Node") -> str:
    if node.op is ops.LITERAL:
        return "(%r)" % (real(node.value) if node.value & ops.FRACTION else node.integer)
    return "s%d" % node.term.number if node.term else "f%d" % node.number


def _exact(node: "Node") -> str:
    return "(%d)" % node.value if node.op is ops.LITERAL else "e%d" % node.number
