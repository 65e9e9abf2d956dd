"""Writes the Python of a frame, which reads what may change and works out what all LEDs share.

It is a generator, so that it keeps its values between frames. It gives up when a pin has moved, a
value has left its range or a read fails. The names are `s` for a term, `w` for what that was, and
`k` for a constant; and for a node `f` as a float, `e` exactly, `a` and `r` as a start and a rate in
time, and `h` as a phase's 30 bits.
"""

from array import array

from ...support import const
from ..colours import Tint
from . import ops, tidy, wide
from .forms import NAMES
from .graph import Lookup
from .reading import vocabulary as v
from .reading.terms import is_plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...compiled.program import Frames
    from .graph import Graph, Node
    from .reading.terms import Term, Terms

    # A node, whether only its fraction counts, and lines that take it as {0}, or exactly as {1}.
    Parameter = tuple[Node, bool, str]

_REAL, _EXACT, _LINE, _PHASE = 1, 2, 4, 8  # the forms in which a node is needed
_FIRST = const(1)  # bits of `changed`. Each setting has one of the others
_ALWAYS = const(0)
_SETTING_BITS = const(28)
_A_TABLE = const(1 << 29)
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
 l{n}, m{n}, u{n}, dl{n}, dm{n}, du{n} = values.spin({start}, {rate}, ms)
else:
 l{n} = (l{n} & 1048575) + (ms - last) * dl{n}
 m{n} = (m{n} & 1048575) + (ms - last) * dm{n} + (l{n} >> 20)
 u{n} = u{n} + (ms - last) * du{n} + (m{n} >> 20) & 1048575
h{n} = u{n} << 10 | m{n} >> 10 & 1023"""


class Script:
    """`text` defines `frames`. It takes its `constants` from a global of that name."""

    def __init__(self, terms: "Terms", graph: "Graph", parameters: "list[Parameter]") -> None:
        self.constants: "list[object]" = []
        self._lines = [""]
        self._unset: "list[str]" = []
        self._mask = _ALWAYS  # of the `if` that the last line is in
        self._masks: "dict[int, int]" = {}  # for each node, the bits that may have changed it
        self._linear = {graph.time.number} if graph.time in graph.nodes else set()
        nodes = [node for node in graph.nodes if not node.varies]
        self._read(terms, [node.term for node in nodes if node.term], graph.tables)
        for node in nodes:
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
        tidy()
        self.text = "\n".join(self._lines)
        self._lines.clear()

    def load(self) -> "Frames":
        names = dict(NAMES, constants=self.constants)
        tidy()
        exec(self.text, names)
        return names["frames"]  # type: ignore[return-value]

    def _add(self, lines: str, node: "Node | None" = None, steady: bool = False) -> None:
        """Lines that work a node out run only when it may have changed."""
        mask = self._masks[node.number] if node and (steady or not node.timed) else _ALWAYS
        if mask and mask != self._mask:
            self._lines.append("   if changed & %d:" % mask)
        self._mask = mask
        indent = "    " if mask else "   "
        self._lines.append(indent + lines.replace("\n", "\n" + indent))

    # What is read

    def _read(self, terms: "Terms", settings: "list[Term]", tables: "list[Lookup]") -> None:
        wanted = set(terms.pins)
        wanted.update([term.number for term in settings + [t.source for t in tables if t.source]])
        uses = dict.fromkeys(wanted, 1)
        for term in reversed(terms.all):
            for arg in term.args if term.number in uses else ():
                uses[arg.number] = uses.get(arg.number, 0) + 1
        for term in terms.all:
            if term.number not in uses or term.word is v.KNOWN:
                continue
            name, text = self._name(term), self._spelt(term)
            if term.word is v.KEPT:
                self._if_new(name, self._name(term.args[0]), "%s = %s" % (name, text))
            elif term.number in terms.pins:
                value = terms.pins[term.number]
                test = "!=" if is_plain(value) or isinstance(value, (list, set)) else "is not"
                if uses[term.number] > 1:
                    self._add("%s = %s" % (name, text))
                    text = name
                self._add("if (%s) %s %s: break" % (text, test, self._constant(value)))
            else:
                self._add("%s = %s" % (name, text))

    def _spelt(self, term: "Term") -> str:
        operands = [self._name(arg) for arg in term.args]
        if term.word is v.ENTRY:
            return term.form.format("%s[%s]" % tuple(operands))
        if term.word.function and not term.word.form:
            operands.append(self._constant(term.word.function))
        return term.form.format(*operands)

    def _name(self, term: "Term") -> str:
        return self._constant(term.value) if term.word is v.KNOWN else "s%d" % term.number

    def _constant(self, value: object) -> str:
        if isinstance(value, (int, bool, str, type(None))):
            return "(%r)" % value
        for number, other in enumerate(self.constants):
            if other is value:
                return "k%d" % number
        self.constants.append(value)
        return "k%d" % (len(self.constants) - 1)

    def _if_new(self, name: str, value: str, lines: str, copy: str = "values.copy(%s)") -> None:
        self._unset.append("w" + name)
        lines += "\nw%s = %s\nchanged |= %d" % (name, copy % value, _A_TABLE)
        self._add("if %s != w%s:\n %s" % (value, name, lines.replace("\n", "\n ")))

    def _fill(self, number: int, table: Lookup) -> None:
        name = "b[%d]" % number
        if not table.source:
            self._add("if changed & %d: %s = scale.last()" % (_FIRST, name))
            return
        source, value = self._name(table.source), table.source.value
        if table.kind in (Lookup.PALETTE, Lookup.BYTES):
            self._add("%s = %s" % (name, source))
            return
        if table.kind is Lookup.COLOURS:
            rest = "scale" if table.scaled else "None"
            line = "numbers.fill_colours(%s, %s, %s)" % (name, table.column(source), rest)
        else:
            limits = ", ".join([self._constant(limit) for limit in table.limits])
            line = "numbers.fill(%s, %s, %s)" % (name, table.column(source), limits)
        if not all(map(_is_data, value)):  # type: ignore[call-overload]  # so no copy shows a change
            self._add("%s\nchanged |= %d" % (line, _A_TABLE))
        elif isinstance(value, array):
            self._if_new("t%d" % number, "bytes(%s)" % source, line, "%s")
        elif table.kind is Lookup.NUMBERS and table.path == "{0}" and isinstance(value, list):
            self._if_new("t%d" % number, source, line, "%s[:]")
        else:
            self._if_new("t%d" % number, source, line)

    def _note(self, node: "Node") -> None:
        """Which settings it depends on, and whether it is a start plus a rate times the time."""
        mask = _FIRST
        if node.term and not node.timed:
            name, bit = self._name(node.term), 2 << len(self._unset) % _SETTING_BITS
            self._unset.append("w" + name)
            lines = "if {0} is not w{0}:\n w{0} = {0}\n changed |= {1}".format(name, bit)
            if node.limits:
                lines += "\n if not %r <= %s <= %r: break" % (node.limits[0], name, node.limits[1])
            self._add(lines)
            mask |= bit
        for arg in node.args:
            mask |= self._masks[arg.number]
        self._masks[node.number] = mask
        moving = [arg.number for arg in node.args if arg.timed]
        if node.op in (ops.ADD, ops.NEG) or node.op is ops.MUL and len(moving) == 1:
            if moving and self._linear.issuperset(moving):
                self._linear.add(node.number)

    # What is worked out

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
            lines += ["f%d = values.real(e%d)" % (n, n)] if need & _REAL else []
        elif need & (_REAL | _EXACT):
            if not node.term:
                lines = ["f%d = %s" % (n, op.real.format(*map(_real, node.args)))]
            lines += ["e%d = values.exact(%s)" % (n, _real(node))] if need & _EXACT else []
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
        return "0, values.ONE"
    starts = ["a%d" % arg.number if arg.timed else _exact(arg) for arg in node.args]
    still = starts if node.op is ops.MUL else ["0", "0"]
    rates = ["r%d" % arg.number if arg.timed else one for arg, one in zip(node.args, still)]
    return "%s, %s" % (node.op.exact.format(*starts), node.op.exact.format(*rates))


def _real(node: "Node") -> str:
    if node.op is ops.LITERAL:
        return "(%r)" % (
            wide.to_float(node.value) if node.value & wide.FRACTION else node.value >> wide.POINT
        )
    return "s%d" % node.term.number if node.term else "f%d" % node.number


def _exact(node: "Node") -> str:
    return "(%d)" % node.value if node.op is ops.LITERAL else "e%d" % node.number


def _is_data(item: object) -> bool:
    """Whether `values.copy` shows any change in it."""
    if isinstance(item, (list, dict)):
        return all(map(_is_data, item.values() if isinstance(item, dict) else item))
    return is_plain(item) or isinstance(item, (bytearray, Tint))
