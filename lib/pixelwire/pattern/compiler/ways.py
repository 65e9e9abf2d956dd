"""The ways through the branches, and how two become one again."""

from ...support import const
from . import ON_A_BOARD
from . import vocabulary as v
from .making import Terms
from .terms import Term, is_number

if ON_A_BOARD:
    from . import memory as inside
else:
    from . import cpython as inside  # type: ignore[no-redef]  # noqa: F401

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .code import Code
    from .terms import Job

UNSET = object()  # a local with no value yet, or a gap in the stack
_APART = object()
_LAST = const(1 << 20)


class Box:
    """A list, a dict, a cell or an object that the call has made. Each way has its own contents."""

    def __init__(self, kind: object) -> None:
        self.kind = kind


class Routine:
    """A Python function, opened."""

    called_as: object = None  # the function, once all LEDs have called it with the same arguments

    def __init__(
        self,
        code: "Code",
        names: "dict[str, object]",
        defaults: "list[object]",
        keywords: "dict[str, object]",
        cells: "list[object]",
    ) -> None:
        self.code, self.names, self.cells = code, names, cells
        last = code.arguments[code.positional - len(defaults) : code.positional]
        self.defaults = dict(zip(last, defaults), **keywords)


class Call:
    """A call that is still to be made, or a method that is still to get its other arguments."""

    def __init__(self, function: object, *arguments: object) -> None:
        self.function, self.arguments = function, list(arguments)


class Method(Call):
    pass


class Walk:
    """A loop's place in a sequence."""

    def __init__(self, sequence: object, at: int) -> None:
        self.sequence, self.at = sequence, at


class Activation:
    """A call in progress. A generator's has the place at which the loop that reads it `ends`."""

    def __init__(self, routine: Routine, stack: "list[object]", at: int = 0, ends: int = 0) -> None:
        self.routine, self.stack, self.at, self.ends = routine, stack, at, ends

    def copy(self) -> "Activation":
        return Activation(self.routine, self.stack[:], self.at, self.ends)


class Way:
    """The LEDs for which all of `path` is true take it. Contents are replaced, not changed."""

    def __init__(
        self, calls: "list[Activation]", contents: "dict[Box, object]", path: "list[object]"
    ) -> None:
        self.calls, self.contents, self.path = calls, contents, path

    def box(self, kind: object, contents: object) -> Box:
        box = Box(kind)
        self.contents[box] = contents
        return box

    def fork(self, condition: object) -> "Way":
        calls = [call.copy() for call in self.calls]
        return Way(calls, dict(self.contents), self.path + [condition])

    def progress(self) -> "list[int]":
        """The way with the least goes next, so that the others wait for it where they meet."""
        return [call.at for call in self.calls] + [_LAST]

    def condition(self, terms: Terms, skipped: int = 0) -> object:
        whole: object = True
        for part in self.path[skipped:]:
            whole = terms.both(whole, part)
        return whole

    def _boxes(self) -> "list[Box]":
        """Those that can still be reached."""
        found: "list[Box]" = []
        left: "list[object]" = list(self.calls)
        while left:
            value = left.pop()
            if isinstance(value, Box) and value not in found:
                found.append(value)
                left.append(self.contents[value])
            elif isinstance(value, (tuple, list, dict)):
                left.extend(value.values() if isinstance(value, dict) else value)
            elif isinstance(value, Activation):
                left.extend(value.stack)
            elif isinstance(value, Routine):
                left += [value.cells, value.defaults]
            elif isinstance(value, (Walk, Call)):
                left.append(value.sequence if isinstance(value, Walk) else value.arguments)
        return found

    def absorb(self, other: "Way", terms: Terms) -> bool:
        """Take in a way that has come as far, unless they differ in more than their numbers."""
        if any(a.routine is not b.routine for a, b in zip(self.calls, other.calls)):
            return False
        shared = 0
        for one, another in zip(self.path, other.path):
            if one is not another:
                break
            shared += 1
        mine, theirs = self.condition(terms, shared), other.condition(terms, shared)
        boxes = [box for box in self._boxes() if box in other.contents]
        held = [
            [call.stack for call in way.calls] + [way.contents[box] for box in boxes]
            for way in (self, other)
        ]
        joined = _joined(terms, mine, held[0], held[1])
        if not isinstance(joined, list):
            return False
        for call in self.calls:
            call.stack = joined.pop(0)
        self.contents.update(other.contents)
        self.contents.update(zip(boxes, joined))
        self.path = self.path[:shared]
        if terms.opposite(mine) is not theirs:
            self.path.append(terms.either(mine, theirs))
        return True


def _joined(terms: Terms, condition: object, yes: object, no: object) -> object:
    if yes is no or no is UNSET:
        return yes
    if yes is UNSET:
        return no
    if isinstance(yes, Walk) and isinstance(no, Walk):
        return yes if yes.sequence is no.sequence and yes.at == no.at else _APART
    colours = isinstance(yes, Term) and isinstance(no, Term) and yes.colour and no.colour
    if colours or is_number(yes) and is_number(no):
        return terms.choose(condition, yes, no)
    if isinstance(yes, dict) and isinstance(no, dict) and list(yes) == list(no):
        values = _joined(terms, condition, list(yes.values()), list(no.values()))
        return dict(zip(yes, values)) if isinstance(values, list) else _APART
    if isinstance(yes, (tuple, list)) and isinstance(no, type(yes)) and len(yes) == len(no):
        items = []
        for one, other in zip(yes, no):
            items.append(one if one is other else _joined(terms, condition, one, other))
            if items[-1] is _APART:
                return _APART
        return type(yes)(items)
    return _APART


class Stand:
    """The way that is being followed, its call's `stack` and `opcode`, and what has been found."""

    def __init__(self, job: "Job") -> None:
        self.job, self.terms, self.way = job, Terms(job.ms, job.scale), Way([], {}, [])
        self.stack: "list[object]" = []
        self.opcode = 0
        self.doubt: object = False
        self.counts = False  # whether it may return ints that show its scale to be 255

    def pop(self, count: int) -> "list[object]":
        first = len(self.stack) - count
        taken = self.stack[first:]
        del self.stack[first:]
        return taken

    def require(self, truth: object) -> None:
        """The function itself is to draw the LEDs that come this way, and for which it is false."""
        terms = self.terms
        if truth is not True:
            failed = terms.both(self.way.condition(terms), terms.opposite(truth))
            self.doubt = terms.either(self.doubt, failed)

    def apply(self, word: "v.Word", *operands: object) -> object:
        result = self.terms.apply(word, *operands)
        if word.traits & v.FAILS and isinstance(result, Term):
            self.require(self.terms.opposite(self.terms.apply(v.FAILED, result)))
        return result

    def part(self, whole: object, path: str) -> Term:
        """Of something from outside, or of a table's entry."""
        if isinstance(whole, Term) and whole.word is v.ENTRY:
            return self.terms.entry(whole.args[0], whole.args[1], path.format(whole.form))
        term = self.terms.read(path, whole)
        term.listed = True
        return term

    def colour(self, value: Term) -> object:
        """A `Tint` from outside, in terms of its channels."""
        if value.colour:
            return value
        return self.apply(v.RGB, *[self.part(value, "{0}.levels[%d]" % n) for n in range(4)])
