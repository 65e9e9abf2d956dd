"""What a function works out, as terms that may differ between LEDs or between frames."""

from ....support import const
from ...colours import Tint
from .. import Unfit
from ..forms import evaluate
from . import vocabulary as v

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .vocabulary import Word

_MOST_TERMS = const(900)
_DEEPEST_CHOICE = const(4)  # a board's stack is small
NUMBERS = (float, int, bool)
INTS = (int, bool)  # on a board, a bool is no kind of int
_PLAIN = NUMBERS + (str, bytes, range, type(None))
TOO_LONG = "it is too long: make its loops shorter, and its branches fewer"


class Term:
    """Unless it `varies` between LEDs, `value` is what it is now, and `form` works it out again."""

    varies = timed = colour = truth = False
    limits: "tuple[float, float] | None" = None  # that it is sure to keep
    whole = False  # it is read from outside, and is checked to be an int
    clock = False
    listed = False  # it is an item or an attribute, as things that move are
    label = "a list or an object that outlives the call"
    value: object = 0.0
    number = 0

    def __init__(self, word: "Word", args: "tuple[Term, ...]", form: str) -> None:
        self.word, self.args, self.form = word, args, form
        self.truth, self.colour = bool(word.traits & v.TRUTH), bool(word.traits & v.COLOUR)
        self.varies = bool(word.traits & (v.PER_LED | v.COLOUR))
        for arg in args:
            self.varies |= arg.varies
            self.timed |= arg.timed


class Terms:
    """`all` are in the order of working. The program holds only while the `pins` keep their values.

    Methods take constants as well as terms, and give a constant where they can.
    """

    def __init__(self, ms: int, scale: object) -> None:
        self.all: "list[Term]" = []
        self.pins: "dict[int, object]" = {}  # by the terms' numbers
        self.ends: "list[Term]" = []  # the colour, and whether the function has to draw it instead
        self.unsettled = False  # whether more of its conditions could have been pinned
        self._made: "dict[object, Term]" = {}
        self.t = self._term(v.T, (), v.T.form)
        self.t.value, self.t.timed = ms / 1000, True
        self.scale = self.given("scale", scale)

    def given(self, name: str, value: object) -> Term:
        """One of the names that a frame's code is given."""
        term = self._term(v.READ, (), name)
        term.value = value
        return term

    def known(self, value: object) -> Term:
        if isinstance(value, Term):
            return value
        key = (type(value), value) if isinstance(value, _PLAIN[:4]) else id(value)
        if key not in self._made:
            term = self._made[key] = self._entered(Term(v.KNOWN, (), ""))
            term.value, term.truth = value, isinstance(value, bool)
        return self._made[key]

    def held(self, value: object) -> object:
        """An object from outside, which only a term may stand for if it can change."""
        return value if is_plain(value) else self.known(value)

    def apply(self, word: "Word", *operands: object) -> object:
        """An operation on numbers or colours."""
        form = word.form
        if word.function and not form:
            form = "{%d}(%s)" % (
                len(operands),
                ", ".join(["{%d}" % n for n in range(len(operands))]),
            )
        values = [now(operand) for operand in operands] + [word.function]
        value: object = None
        if not word.traits & (v.PER_LED | v.COLOUR) and not any(map(varies, operands)):
            try:
                value = evaluate(form, *values)
            except (ArithmeticError, TypeError, ValueError):  # the graph will see it fail
                pass
            if isinstance(value, NUMBERS) and not any(map(is_term, operands)):
                return value
        term = self._term(word, operands, form)
        term.value = value if isinstance(value, NUMBERS) else 0.0
        if word in (v.ADD, v.SUB, v.MUL, v.SELECT):
            term.colour = term.args[-1].colour or term.args[-2].colour
        if word.traits & v.PICKS:
            term.truth = term.args[-1].truth and term.args[-2].truth
        return term

    def read(self, form: str, *operands: object, word: "Word" = v.READ) -> Term:
        """What Python is to work out in each frame. No operand varies between LEDs."""
        term = self._term(word, operands, form)
        term.value = evaluate(form, *[arg.value for arg in term.args])
        term.truth = word is v.READ and form[0] == "(" and isinstance(term.value, bool)
        if operands:
            term.label = term.args[0].label
        return term

    def entry(self, table: Term, index: object, path: str) -> Term:
        """`path` leads from the entry to a part of it. Its `value` may be any entry's."""
        term = self._term(v.ENTRY, (table, index), path)
        at = 0 if term.varies else now(index)
        term.value, term.label = evaluate(path, evaluate("{0}[{1}]", table.value, at)), table.label
        return term

    def pin(self, value: object, needed_as: str = "") -> object:
        """Its value now, on which the program then depends."""
        if not isinstance(value, Term):
            return value
        if value.varies:
            raise Unfit("%s differs between LEDs: make it the same for all" % needed_as)
        if value.word is not v.KNOWN:
            self.pins[value.number] = value.value
        return value.value

    def truth(self, value: object) -> object:
        """Of a number."""
        if isinstance(value, Term):
            return value if value.truth else self.opposite(self.apply(v.EQUAL, value, 0))
        return bool(value)

    def opposite(self, truth: object) -> object:
        if isinstance(truth, Term) and truth.word is v.NOT:
            return truth.args[0]
        return self.apply(v.NOT, truth)

    def both(self, a: object, b: object) -> object:
        if isinstance(a, Term) and isinstance(b, Term):
            return self.apply(v.BOTH, a, b)
        return a and b if isinstance(b, Term) else b and a

    def either(self, a: object, b: object) -> object:
        if isinstance(a, Term) and isinstance(b, Term):
            return self.apply(v.EITHER, a, b)
        return a or b if isinstance(b, Term) else b or a

    def choose(self, condition: object, yes: object, no: object, depth: int = 0) -> object:
        """As early as can be, so that what follows a branch is worked out only once."""
        if not isinstance(condition, Term):
            return yes if condition else no
        a, b = self.known(yes), self.known(no)
        if a is b:
            return yes
        word = a.word
        if word is b.word and not word.traits & (v.APART | v.FAILS) and depth < _DEEPEST_CHOICE:
            pairs = list(zip(a.args, b.args))
            differing = [one for one, other in pairs if one is not other]
            alike = all(one.colour == other.colour for one, other in pairs)
            same_palette = word not in (v.RAMP, v.WHEEL) or a.args[0] is b.args[0]
            if alike and same_palette and (len(differing) == 1 or word.traits & v.COSTLY):
                chosen = []
                for one, other in pairs:
                    chosen.append(self.choose(condition, one, other, depth + 1))
                return self.apply(word, *chosen)
        return self.apply(v.SELECT, condition, a, b)

    def is_int(self, value: object) -> object:
        """Whether plain Python has an int here, and not a float."""
        found: "dict[int, object]" = {}
        left = [self.known(value)]
        while left:
            term = left[-1]
            traits = 0 if term.truth else term.word.traits
            needed = term.args[-2:] if traits & (v.KEEPS_INT | v.PICKS) else ()
            unknown = [arg for arg in needed if arg.number not in found]
            left += unknown
            if not unknown:
                found[left.pop().number] = self._is_int(term, [found[arg.number] for arg in needed])
        return found[term.number]

    def _is_int(self, term: Term, operands: "list[object]") -> object:
        word, args = term.word, term.args
        if word is v.KNOWN:
            return isinstance(term.value, INTS)
        if word is v.ENTRY:
            test = "isinstance(%s, (int, bool))" % term.form
            every = "all([%s for item in {0}])" % test.format("item")
            term.whole = bool(evaluate(every, args[0].value))
            return term.whole or self.truth(self.entry(args[0], args[1], test))
        if word is v.READ:
            is_int = self.read("(isinstance({0}, (int, bool)))", term)
            term.whole = bool(is_int.value and self.pin(is_int))
            return term.whole or is_int
        if not operands:
            return term.truth or bool(word.traits & v.INT)
        if word is v.SELECT:
            return self.choose(args[0], operands[0], operands[1])
        if word.traits & v.PICKS:  # on a tie it is the first
            second = self.apply(v.LESS, *(args if word is v.MAX else (args[1], args[0])))
            return self.choose(second, operands[1], operands[0])
        whole = self.both(operands[0], operands[-1])
        if word is v.POW:
            return self.both(whole, self.opposite(self.apply(v.LESS, bare(args[1]), 0)))
        return whole

    def _term(self, word: "Word", operands: "tuple[object, ...]", form: str) -> Term:
        args = tuple([self.known(operand) for operand in operands])
        key = (word.name, form) + tuple([arg.number for arg in args])
        if key not in self._made:
            self._made[key] = self._entered(Term(word, args, form))
        return self._made[key]

    def _entered(self, term: Term) -> Term:
        if len(self.all) == _MOST_TERMS:
            raise Unfit(TOO_LONG)
        term.number = len(self.all)
        self.all.append(term)
        return term

    def finish(self, colour: object, doubt: object) -> None:
        self.ends = [self.known(colour), self.known(doubt)]
        self._made.clear()


def is_term(value: object) -> bool:
    return isinstance(value, Term)


def varies(value: object) -> bool:
    return isinstance(value, Term) and value.varies


def now(value: object) -> object:
    return value.value if isinstance(value, Term) else value


def bare(term: Term) -> object:
    return term.value if term.word is v.KNOWN else term


def is_number(value: object) -> bool:
    return isinstance(now(value), NUMBERS) and not (isinstance(value, Term) and value.colour)


def is_colour(value: object) -> bool:
    return isinstance(value, Term) and (value.colour or isinstance(value.value, Tint))


def is_plain(value: object) -> bool:
    """Whether it can never change, and leads to nothing else."""
    return isinstance(value, _PLAIN) or type(value) is tuple and all(map(is_plain, value))
