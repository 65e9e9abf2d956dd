"""Makes terms, each only once."""

from ...support import const
from . import Unfit
from . import vocabulary as v
from .terms import (
    INTS,
    NUMBERS,
    TOO_LONG,
    Reading,
    Term,
    bare,
    call_form,
    evaluate,
    is_plain,
    is_term,
    now,
    varies,
)

_MOST_TERMS = const(900)
_DEEPEST_CHOICE = const(4)  # a board's stack is small


class Terms:
    """Methods take constants too, and give one where they can."""

    def __init__(self, ms: int, scale: object) -> None:
        self.reading = Reading()
        self._made: "dict[object, Term]" = {}
        self.t = self.term(v.T, (), v.T.form)
        self.t.value, self.t.timed = ms / 1000, True
        self.scale = self.given("scale", scale)

    def given(self, name: str, value: object) -> Term:
        """A name that a frame's code is given, or Python that is new at each use."""
        term = self._entered(Term(v.READ, (), name))
        term.value = value
        return term

    def known(self, value: object) -> Term:
        if isinstance(value, Term):
            return value
        key = (type(value), value) if isinstance(value, NUMBERS + (str,)) else id(value)
        if key not in self._made:
            term = self._made[key] = self._entered(Term(v.KNOWN, (), ""))
            term.value, term.truth = value, isinstance(value, bool)
        return self._made[key]

    def held(self, value: object) -> object:
        """An object from outside. If it can change, a term stands for it."""
        return value if is_plain(value) else self.known(value)

    def apply(self, word: v.Word, *operands: object) -> object:
        form = word.form or call_form(len(operands))
        values = [now(operand) for operand in operands] + [word.function]
        value: object = None
        if not word.traits & (v.PER_LED | v.COLOUR) and not any(map(varies, operands)):
            try:
                value = evaluate(form, *values)
            except (ArithmeticError, TypeError, ValueError):  # the graph will see it fail
                pass
            if isinstance(value, NUMBERS) and not any(map(is_term, operands)):
                return value
        term = self.term(word, operands, form)
        term.value = value if isinstance(value, NUMBERS) else 0.0
        if word in (v.ADD, v.SUB, v.MUL, v.SELECT):
            term.colour = term.args[-1].colour or term.args[-2].colour
        if word.traits & v.PICKS:
            term.truth = term.args[-1].truth and term.args[-2].truth
        return term

    def read(self, form: str, *operands: object, word: v.Word = v.READ) -> Term:
        """What Python works out in each frame, for all LEDs."""
        term = self.term(word, operands, form)
        term.value = evaluate(form, *[arg.value for arg in term.args])
        term.truth = word is v.READ and form[0] == "(" and isinstance(term.value, bool)
        if operands:
            term.label = term.args[0].label
        return term

    def entry(self, table: Term, index: object, path: str) -> Term:
        """`path` leads from the entry to a part of it. Its `value` may be any entry's."""
        term = self.term(v.ENTRY, (table, index), path)
        at = 0 if term.varies else now(index)
        term.value, term.label = evaluate(path, evaluate("{0}[{1}]", table.value, at)), table.label
        return term

    def pin(self, value: object, needed_as: str = "") -> object:
        """Its value now, on which all then depends."""
        if not isinstance(value, Term):
            return value
        if value.varies:
            raise Unfit("%s differs between LEDs: make it the same for all" % needed_as)
        if value.word is not v.KNOWN:
            self.reading.pins[value.number] = value.value
        return value.value

    def truth(self, value: object) -> object:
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

    def term(self, word: v.Word, operands: "tuple[object, ...]", form: str) -> Term:
        args = tuple([self.known(operand) for operand in operands])
        key = (word.name, form) + tuple([arg.number for arg in args])
        if key not in self._made:
            self._made[key] = self._entered(Term(word, args, form))
        return self._made[key]

    def _entered(self, term: Term) -> Term:
        if len(self.reading.all) == _MOST_TERMS:
            raise Unfit(TOO_LONG)
        term.number = len(self.reading.all)
        self.reading.all.append(term)
        return term
