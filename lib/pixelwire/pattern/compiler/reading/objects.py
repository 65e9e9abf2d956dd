"""What attributes, items and operators mean. A `Call` as a result is still to be read."""

# Which kind of container a box holds follows from its `kind`.
# mypy: disable-error-code="arg-type, attr-defined, call-overload, index, operator, return-value"

import math
import sys
from array import array

from ....pixels import Row
from ....support import const
from ...colours import Tint
from .. import Unfit
from ..forms import evaluate
from . import vocabulary as v
from .terms import Term, Terms, is_colour, is_number, is_plain, is_term, now, varies
from .ways import Box, Call, Method, Way

if sys.implementation.name == "cpython":
    from . import cpython as inside
else:
    from . import memory as inside  # type: ignore[no-redef]

CHANGES = "it changes %s: do that in each_frame, or use previous() for a trail"
ITERATOR = "it reads a generator, an iterator or a queue: read a list"
CHANNELS = ("red", "green", "blue", "white")
SEQUENCES = (tuple, list, bytearray, bytes, array, str, range)
BUILT_IN = SEQUENCES + (dict, set, float, int, bool, type(None))
_MOST_ITEMS = const(100)
_PIXELS = "it uses a strip's LEDs: write previous() for their colours, canvas_size() for its size"
_NOT_NUMBERS = "it uses %s on what is not a number: keep to numbers, and add, scale or mix colours"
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


class Objects:
    def __init__(self, terms: Terms) -> None:
        self.terms, self.way = terms, Way([], {}, [])
        self.doubt: object = False
        self.counts = False  # whether it may return ints that show its scale to be 255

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
            return self.terms.entry(*whole.args, path.format(whole.form))  # type: ignore[call-arg]
        term = self.terms.read(path, whole)
        term.listed = True
        return term

    def colour(self, value: Term) -> object:
        """A `Tint` from outside, in terms of its channels."""
        if value.colour:
            return value
        return self.apply(v.RGB, *[self.part(value, "{0}.levels[%d]" % n) for n in range(4)])

    def frozen(self, value: object, needed_as: str) -> object:
        """As one constant or one term that is the same for all LEDs."""
        if varies(value) or isinstance(value, Box) and value.kind not in (list, dict):
            raise Unfit("%s differs between LEDs: make it the same for all" % needed_as)
        if isinstance(value, Box) and value.kind is dict:
            pairs = tuple(self.way.contents[value].items())
            return self.terms.read("dict({0})", self.frozen(pairs, needed_as))
        if not isinstance(value, (Box, tuple)) or is_plain(value):
            return value
        items = [self.frozen(item, needed_as) for item in self.items(value)]
        if not any(map(is_term, items)):
            return self.terms.known(items if isinstance(value, Box) else tuple(items))
        form = "".join(["{%d}, " % at for at in range(len(items))])
        return self.terms.read(("[%s]" if isinstance(value, Box) else "tuple([%s])") % form, *items)

    def kind(self, value: object) -> object:
        """The class of an object that is none of Python's own, or else None."""
        if isinstance(value, Box):
            return None if value.kind in (list, dict) else value.kind
        if isinstance(now(value), BUILT_IN) and type(now(value)) in BUILT_IN or is_colour(value):
            return None
        if isinstance(value, Term) and not value.varies:
            return self.terms.pin(self.terms.read("type({0})", value))
        return type(now(value))

    # Attributes

    def attribute(self, owner: object, name: str) -> object:
        terms, value = self.terms, now(owner)
        if is_colour(owner) and name in CHANNELS:
            return self.apply(v.CHANNEL, self.colour(owner), CHANNELS.index(name))
        if value is math:
            return getattr(terms.pin(owner, "a module"), name)
        if isinstance(value, Row) and name in ("buf", "canvas", "fill"):
            raise Unfit(_PIXELS)
        if (
            isinstance(value, type(sys))
            or isinstance(value, Row)
            and not callable(getattr(value, name))
        ):
            return self._labelled(owner, name)
        kind = terms.pin(owner, "a class") if isinstance(value, type) else self.kind(owner)
        if not isinstance(kind, type):
            return Method(name, owner)
        if isinstance(owner, Box) and name in self.way.contents[owner]:
            return self.way.contents[owner][name]
        if kind is not value and name in getattr(value, "__dict__", ()):
            return self._labelled(owner, name)
        return self._of_class(owner, kind, name)

    def _of_class(self, owner: object, kind: type, name: str) -> object:
        found, on_class = declared(kind, name), now(owner) is kind
        if found is None and declared(kind, "__getattr__"):
            raise Unfit("it reads %s through __getattr__: make that an attribute" % name)
        if type(found) is property and not on_class:
            return Call(inside.inner(found), owner)
        if type(found) is classmethod:
            return Method(inside.inner(found), kind)
        if type(found) is staticmethod or on_class and callable(found):
            return self._labelled(kind, name)
        if callable(found) and not isinstance(found, type):
            if type(found).__name__ in ("function", "closure", "generator") and inside.opened(
                found
            ):
                return Method(self._labelled(kind, name), owner)
            return Method(name, owner)
        return self._labelled(kind if isinstance(owner, Box) else owner, name)

    def _labelled(self, owner: object, name: str) -> Term:
        term = self.part(owner, "{0}." + name)
        term.label = name
        return term

    def set_attribute(self, owner: object, name: str, value: object) -> None:
        if not isinstance(owner, Box) or type(declared(owner.kind, name)) is property:
            raise Unfit(CHANGES % name)
        self.way.contents[owner] = dict(self.way.contents[owner], **{name: value})

    # Items

    def items(self, holder: object) -> "list[object]":
        """All that a loop over it would give."""
        if isinstance(holder, Box) and holder.kind in (list, dict):
            return list(self.way.contents[holder])
        if isinstance(holder, SEQUENCES):
            return holder
        if isinstance(holder, Term) and isinstance(holder.value, (dict, set)) and not holder.varies:
            self.terms.pin(self.terms.read("set({0})", holder))
            return [self.terms.held(key) for key in holder.value]
        if not isinstance(holder, Term) or not isinstance(holder.value, SEQUENCES):
            raise Unfit(ITERATOR)
        count = len(holder.value)
        if count > _MOST_ITEMS:
            raise Unfit("each LED goes through all of %s: do that in each_frame" % holder.label)
        if holder.word is v.ENTRY:
            holder = self.part(holder, "numbers.sized({0}, %d)" % count)
        else:
            self.terms.pin(self.terms.read("len({0})", holder))
        return [self.part(holder, "{0}[%d]" % at) for at in range(count)]

    def item(self, holder: object, key: object) -> object:
        terms, value = self.terms, now(holder)
        if isinstance(value, (Row, memoryview)):
            raise Unfit(_PIXELS)
        if self.kind(holder) and not isinstance(value, tuple):
            return self._special(holder, "getitem", key)
        is_dict = isinstance(value, dict) or isinstance(holder, Box) and holder.kind is dict
        if is_dict and self._differs(key):
            return Call(helper("look_up"), holder, key)
        if isinstance(holder, Box):
            value = self.way.contents[holder]
        computed = isinstance(key, Term) and not is_dict
        if computed and isinstance(holder, Term) and (key.varies or key.timed):
            return self._entry(holder, key)
        if not isinstance(holder, Term):
            if computed and all(map(is_plain, value)):
                return self._entry(terms.known(tuple(value) if type(value) is list else value), key)
            if computed:
                return Call(helper("pick"), holder, key)
            found = value[self._key(key)]
            is_copy = isinstance(holder, Box) and isinstance(key, slice)
            return self.way.box(list, found) if is_copy else found
        if holder.word is v.ENTRY or isinstance(key, slice):
            if isinstance(key, slice):
                return self.part(holder, "{0}[%s:%s:%s]" % (key.start, key.stop, key.step))
            return self.part(holder, "{0}[%r]" % (self._key(key),))
        term = terms.read("{0}[{1}]", holder, self.frozen(key, "a key"))
        term.listed = True
        return term

    def _differs(self, value: object) -> bool:
        return any(map(self._differs, value)) if isinstance(value, tuple) else varies(value)

    def _key(self, key: object) -> object:
        return self.terms.pin(self.frozen(key, "a key"))

    def _entry(self, table: Term, index: object) -> Term:
        terms, count = self.terms, len(table.value)
        self.require(terms.is_int(index))
        index = self.apply(v.INDEX, index, count)
        if table.word is v.ENTRY:  # a row of a grid, so the rows are laid end to end
            rows, row = table.args
            index = self.apply(v.ADD, self.apply(v.MUL, row, count), index)
            flat = "[one for item in {0} for one in numbers.sized(%s, %d)]"
            table = terms.read(flat % (table.form.format("item"), count), rows)
        terms.pin(terms.read("len({0})", table))
        terms.pin(terms.read("type({0}).__name__", table))
        return terms.entry(table, index, "{0}")

    def set_item(self, holder: object, key: object, value: object) -> None:
        contents = self._own(holder).copy()
        contents[self.terms.pin(self.frozen(key, "the index at which it writes"))] = value
        self.way.contents[holder] = contents

    def append(self, holder: object, value: object) -> None:
        self.way.contents[holder] = self._own(holder) + [value]

    def _own(self, holder: object) -> "list[object]":
        if not isinstance(holder, Box) or self.kind(holder):
            raise Unfit(CHANGES % getattr(holder, "label", "an object"))
        return self.way.contents[holder]

    # Operators

    def truth(self, value: object) -> object:
        if is_number(value):
            return self.terms.truth(value)
        kind = self.kind(value)
        if kind and (declared(kind, "__bool__") or declared(kind, "__len__")):
            raise Unfit("it asks whether an object is true: compare one of its numbers")
        if kind or is_colour(value):
            return True
        if isinstance(value, Term):
            return self.terms.truth(self.part(value, "(bool({0}))"))
        return bool(self.way.contents[value] if isinstance(value, Box) else value)

    def unary(self, operator: int, value: object) -> object:
        if operator == _NOT:
            return self.terms.opposite(self.truth(value))
        if not is_number(value):
            return self._special(value, ("pos", "neg", "invert")[operator])
        if operator == _INVERT:
            self.require(self.terms.is_int(value))
            return self.apply(v.SUB, -1, value)
        return self.apply(v.NEG, value) if operator == _NEGATIVE else value

    def binary(self, operator: int, a: object, b: object) -> object:
        if operator < len(_COMPARISONS):
            return self._compare(_COMPARISONS[operator], a, b)
        again, operator = divmod(operator - len(_COMPARISONS), len(_OPERATORS))
        sign, name, word = _OPERATORS[operator]
        if is_number(a) and is_number(b) and word:
            return self._arithmetic(sign, word, a, b)
        if is_colour(a) and is_colour(b) and sign in ("+", "-"):
            return self.apply(word, self.colour(a), self.colour(b))
        if sign == "*" and (is_colour(a) and is_number(b) or is_number(a) and is_colour(b)):
            return self.apply(
                word, *[self.colour(one) if is_colour(one) else one for one in (a, b)]
            )
        if self.kind(a):
            in_place = not again and declared(self.kind(a), "__i%s__" % name)
            return self._special(a, "i" + name if in_place else name, b)
        if self.kind(b):
            return self._special(b, "r" + name, a)
        if not again and isinstance(a, Term) and not is_plain(a.value):
            raise Unfit(CHANGES % a.label)
        if sign in ("+", "*") and (isinstance(a, (Box, tuple)) or isinstance(b, (Box, tuple))):
            return self._longer(sign, a, b, isinstance(a, Box) and not again)
        return self._in_python("{0} %s {1}" % sign, a, b)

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

    def _longer(self, sign: str, a: object, b: object, in_place: bool) -> object:
        a, b = (b, a) if is_number(a) else (a, b)
        items = list(self.items(a))
        items = (
            items + list(self.items(b)) if sign == "+" else items * self.terms.pin(b, "a length")
        )
        if in_place:
            self.way.contents[a] = items
            return a
        return tuple(items) if isinstance(now(a), tuple) else self.way.box(list, items)

    def _compare(self, sign: str, a: object, b: object) -> object:
        terms = self.terms
        if sign == "is":
            if isinstance(a, Term) and a.word in (v.READ, v.ENTRY) and b is None:
                return self.part(a, "({0} is None)")
            if b is None or not (is_term(a) or is_term(b)):
                return a is b
            if is_number(a) or is_number(b) or varies(a) or varies(b):
                raise Unfit("it compares with is: write ==")
            return terms.read("({0} is {1})", a, b)
        if is_number(a) and is_number(b):
            if sign in (">", "<="):
                a, b = b, a
            found = terms.apply(v.EQUAL if sign in ("==", "!=") else v.LESS, a, b)
            return terms.opposite(found) if sign in ("!=", "<=", ">=") else found
        if sign == "in":
            if self._differs(a) or isinstance(b, (Box, tuple)):
                return Call(helper("contains"), b, a)
        elif is_colour(a) or is_colour(b):
            raise Unfit("it compares colours: compare the numbers that they are made from")
        elif sign in ("==", "!=") and (is_number(a) and b is None):
            return self._compare("is", a, b) if sign == "==" else Call(helper("exists"), a)
        elif isinstance(a, (Box, tuple)) or isinstance(b, (Box, tuple)):
            kinds = [one.kind if isinstance(one, Box) else type(now(one)) for one in (a, b)]
            if kinds[0] is kinds[1] and kinds[0] in (list, tuple):
                return Call(helper("compare"), sign, a, b)
        if isinstance(a, Term) and a.word is v.ENTRY and isinstance(b, str) and "{" not in b:
            return self.part(a, "({0} %s %r)" % (sign, b))
        return self._in_python("({0} %s {1})" % sign, a, b)

    def _in_python(self, form: str, a: object, b: object) -> object:
        """An operator on words and the like, which are the same for all LEDs."""
        if self._differs((a, b)) or self.kind(a) or self.kind(b):
            raise Unfit(_NOT_NUMBERS % form.split()[1])
        if is_plain(a) and is_plain(b):
            return evaluate(form, a, b)
        return self.terms.read(form, self.frozen(a, "a list"), self.frozen(b, "a list"))

    def _special(self, owner: object, name: str, *operands: object) -> Call:
        kind = self.kind(owner)
        if not (kind and declared(kind, "__%s__" % name)) or isinstance(now(owner), Tint):
            raise Unfit(_NOT_NUMBERS % name)
        return Call(self.attribute(owner, "__%s__" % name), *operands)


def helper(name: str) -> object:
    """The prelude's function of that name, or None. Most patterns need none."""
    from . import prelude

    return getattr(prelude, name, None)


def declared(kind: object, name: str) -> object:
    """As its class has it, where `getattr` would run a property."""
    left = [kind]
    while left:
        kind = left.pop(0)
        if kind is not object and name in getattr(kind, "__dict__", ()):
            return kind.__dict__[name]
        left[:0] = getattr(kind, "__bases__", ())
    return None
