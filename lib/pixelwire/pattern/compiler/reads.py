"""The part of a frame's Python that reads options, globals and tables, and sees them change."""

from array import array

from ...support import const
from ..colours import Tint
from . import vocabulary as v
from .terms import Lookup, is_plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .ops import Node
    from .terms import Reading, Term

_FIRST = const(1)  # bits of `changed`. Each setting has one of the others
_ALWAYS = const(0)
_SETTING_BITS = const(28)
_A_TABLE = const(1 << 29)


class Reads:
    def __init__(self) -> None:
        self.constants: "list[object]" = []
        self._lines = [""]
        self._unset: "list[str]" = []
        self._mask = _ALWAYS  # of the `if` that the last line is in
        self._masks: "dict[int, int]" = {}  # for each node, the bits that may have changed it

    def _add(self, lines: str, node: "Node | None" = None, steady: bool = False) -> None:
        """Lines that work a node out run only when it may have changed."""
        mask = self._masks[node.number] if node and (steady or not node.timed) else _ALWAYS
        if mask and mask != self._mask:
            self._lines.append("   if changed & %d:" % mask)
        self._mask = mask
        indent = "    " if mask else "   "
        self._lines.append(indent + lines.replace("\n", "\n" + indent))

    def _read(self, terms: "Reading", settings: "list[Term]", tables: "list[Lookup]") -> None:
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

    def _if_new(self, name: str, value: str, lines: str, copy: str = "compiled.copy(%s)") -> None:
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
            line = "levels.fill_colours(%s, %s, %s)" % (name, table.column(source), rest)
        else:
            limits = ", ".join([self._constant(limit) for limit in table.limits])
            line = "levels.fill(%s, %s, %s)" % (name, table.column(source), limits)
        if not all(map(_is_data, value)):  # type: ignore[call-overload]  # so no copy shows a change
            self._add("%s\nchanged |= %d" % (line, _A_TABLE))
        elif isinstance(value, array):
            self._if_new("t%d" % number, "bytes(%s)" % source, line, "%s")
        elif table.kind is Lookup.NUMBERS and table.path == "{0}" and isinstance(value, list):
            self._if_new("t%d" % number, source, line, "%s[:]")
        else:
            self._if_new("t%d" % number, source, line)

    def _watch(self, node: "Node") -> None:
        """Note which settings it depends on."""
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


def _is_data(item: object) -> bool:
    """Whether `compiled.copy` shows any change in it."""
    if isinstance(item, (list, dict)):
        return all(map(_is_data, item.values() if isinstance(item, dict) else item))
    return is_plain(item) or isinstance(item, (bytearray, Tint))
