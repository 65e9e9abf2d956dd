"""What operators mean for numbers and colours. `objects` has the rest."""

from . import vocabulary as v
from .terms import is_colour, is_number
from .ways import Stand

# In the order of their opcodes. Those from `|` on come twice, and the first time work in place.
_COMPARISONS = "< > == <= >= != in is except".split()
_OPERATORS = (
    ("|", "or", v.BIT_OR), ("^", "xor", v.BIT_XOR), ("&", "and", v.BIT_AND),
    ("<<", "lshift", v.MUL), (">>", "rshift", v.FLOORDIV), ("+", "add", v.ADD),
    ("-", "sub", v.SUB), ("*", "mul", v.MUL), ("@", "matmul", None),
    ("//", "floordiv", v.FLOORDIV), ("/", "truediv", v.DIV), ("%", "mod", v.MOD),
    ("**", "pow", v.POW),
)  # fmt: skip
_POSITIVE, _NEGATIVE, _INVERT, _NOT = range(4)


class Operators(Stand):
    def _truth(self, value: object) -> object:
        if is_number(value):
            return self.terms.truth(value)
        from .objects import truth

        return truth(self, value)

    def _unary(self, operator: int, value: object) -> object:
        if operator == _NOT:
            return self.terms.opposite(self._truth(value))
        if not is_number(value):
            from .objects import special

            return special(self, value, ("pos", "neg", "invert")[operator])
        if operator == _INVERT:
            self.require(self.terms.is_int(value))
            return self.apply(v.SUB, -1, value)
        return self.apply(v.NEG, value) if operator == _NEGATIVE else value

    def _binary(self, operator: int, a: object, b: object) -> object:
        if operator < len(_COMPARISONS):
            return self._compare(_COMPARISONS[operator], a, b)
        again, operator = divmod(operator - len(_COMPARISONS), len(_OPERATORS))
        sign, name, word = _OPERATORS[operator]
        if is_number(a) and is_number(b) and word:
            return self._arithmetic(sign, word, a, b)
        scales = is_colour(a) and is_number(b) or is_number(a) and is_colour(b)
        if sign == "*" and scales or sign in ("+", "-") and is_colour(a) and is_colour(b):
            return self.apply(word, *[self.colour(it) if is_colour(it) else it for it in (a, b)])
        from .objects import binary

        return binary(self, sign, name, not again, a, b)

    def _arithmetic(self, sign: str, word: "v.Word", a: object, b: object) -> object:
        terms = self.terms
        if sign in ("&", "|") and terms.known(a).truth and terms.known(b).truth:
            return terms.both(a, b) if sign == "&" else terms.either(a, b)
        if sign in ("&", "|", "^", "<<", ">>"):
            self.require(terms.both(terms.is_int(a), terms.is_int(b)))
        if sign in ("<<", ">>"):
            self.require(terms.opposite(terms.apply(v.LESS, b, 0)))
            b = terms.apply(v.POW, 2, b)
        return self.apply(word, a, b)

    def _compare(self, sign: str, a: object, b: object) -> object:
        if sign == "is" or not (is_number(a) and is_number(b)):
            from .objects import compare

            return compare(self, sign, a, b)
        if sign in (">", "<="):
            a, b = b, a
        found = self.terms.apply(v.EQUAL if sign in ("==", "!=") else v.LESS, a, b)
        return self.terms.opposite(found) if sign in ("!=", "<=", ">=") else found
