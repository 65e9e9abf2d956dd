"""Attributes, and operators on what is no number."""

import sys

from ...pixels import Row
from . import Unfit
from . import vocabulary as v
from .containers import PIXELS, class_of, frozen, items
from .terms import (
    CHANGES,
    Term,
    differs,
    evaluate,
    is_colour,
    is_number,
    is_plain,
    is_term,
    now,
    varies,
)
from .ways import UNSET, Box, Call, Method, Stand, inside

_CHANNELS = ("red", "green", "blue", "white")
_NOT_NUMBERS = "it uses %s on what is not a number: keep to numbers, and add, scale or mix colours"


def attribute(state: Stand, owner: object, name: str) -> object:
    terms, value = state.terms, now(owner)
    if is_colour(owner) and name in _CHANNELS:
        return state.apply(v.CHANNEL, state.colour(owner), _CHANNELS.index(name))
    if isinstance(value, Row) and name in ("buf", "canvas", "fill"):
        raise Unfit(PIXELS)
    of_a_strip = isinstance(value, Row) and not callable(getattr(value, name))
    if of_a_strip or isinstance(value, type(sys)):
        return _labelled(state, owner, name)
    kind = terms.pin(owner, "a class") if isinstance(value, type) else class_of(state, owner)
    if not isinstance(kind, type):
        return Method("." + name, owner)
    if isinstance(owner, Box) and name in state.way.contents[owner]:
        return state.way.contents[owner][name]
    if kind is not value and name in getattr(value, "__dict__", ()):
        return _labelled(state, owner, name)
    return _of_class(state, owner, kind, name)


def _of_class(state: Stand, owner: object, kind: type, name: str) -> object:
    found, on_class = declared(kind, name), now(owner) is kind
    if found is None and declared(kind, "__getattr__"):
        raise Unfit("it reads %s through __getattr__: make that an attribute" % name)
    if type(found) is property and not on_class:
        return Call(inside.inner(found), owner)
    if type(found) is classmethod:
        return Method(inside.inner(found), kind)
    if type(found) is staticmethod or on_class and callable(found):
        return _labelled(state, kind, name)
    if callable(found) and not isinstance(found, type):
        if inside.opened(found):
            return Method(_labelled(state, kind, name), owner)
        return Method("." + name, owner)
    return _labelled(state, kind if isinstance(owner, Box) else owner, name)


def _labelled(state: Stand, owner: object, name: str) -> Term:
    term = state.part(owner, "{0}." + name)
    term.label = name
    return term


def method_of(state: Stand, function: object) -> object:
    """Of a bound method or a callable object."""
    value = now(function)
    parts = inside.method_parts(value)
    if parts:
        state.terms.pin(function, "the function that it calls")
        return Method(parts[0], state.terms.held(parts[1]))
    kind = value.kind if isinstance(value, Box) else type(value)
    return inside.opened(declared(kind, "__call__")) and attribute(state, function, "__call__")


def declared(kind: object, name: str) -> object:
    """As its class has it, where `getattr` would run a property."""
    left = [kind]
    while left:
        kind = left.pop(0)
        if kind is not object and name in getattr(kind, "__dict__", ()):
            return kind.__dict__[name]
        left[:0] = getattr(kind, "__bases__", ())
    return None


def truth(state: Stand, value: object) -> object:
    kind = class_of(state, value)
    if kind and (declared(kind, "__bool__") or declared(kind, "__len__")):
        raise Unfit("it asks whether an object is true: compare one of its numbers")
    if kind or is_colour(value):
        return True
    if isinstance(value, Term):
        return state.terms.truth(state.part(value, "(bool({0}))"))
    return bool(state.way.contents[value] if isinstance(value, Box) else value)


def binary(state: Stand, sign: str, name: str, in_place: bool, a: object, b: object) -> object:
    if class_of(state, a):
        in_place = in_place and declared(class_of(state, a), "__i%s__" % name) is not None
        return special(state, a, "i" + name if in_place else name, b)
    if class_of(state, b):
        return special(state, b, "r" + name, a)
    if in_place and isinstance(a, Term) and not is_plain(a.value):
        raise Unfit(CHANGES % a.label)
    if sign in ("+", "*") and (isinstance(a, (Box, tuple)) or isinstance(b, (Box, tuple))):
        return _longer(state, sign, a, b, isinstance(a, Box) and in_place)
    return _in_python(state, "{0} %s {1}" % sign, a, b)


def _longer(state: Stand, sign: str, a: object, b: object, in_place: bool) -> object:
    a, b = (b, a) if is_number(a) else (a, b)
    parts = list(items(state, a))
    parts = parts + list(items(state, b)) if sign == "+" else parts * state.terms.pin(b, "a length")
    if in_place:
        state.way.contents[a] = parts
        return a
    return tuple(parts) if isinstance(now(a), tuple) else state.way.box(list, parts)


def compare(state: Stand, sign: str, a: object, b: object) -> object:
    terms = state.terms
    if sign == "is":
        if isinstance(a, Term) and a.word in (v.READ, v.ENTRY) and b is None:
            return state.part(a, "({0} is None)")
        if b is None or not (is_term(a) or is_term(b)):
            return a is b
        if is_number(a) or is_number(b) or varies(a) or varies(b):
            raise Unfit("it compares with is: write ==")
        return terms.read("({0} is {1})", a, b)
    if sign == "in":
        if differs(a) or isinstance(b, (Box, tuple)):
            return Call("contains", b, a)
    elif is_colour(a) or is_colour(b):
        raise Unfit("it compares colours: compare the numbers that they are made from")
    elif sign in ("==", "!=") and is_number(a) and b is None:
        same = compare(state, "is", a, b)
        return same if sign == "==" else terms.opposite(same)
    elif isinstance(a, (Box, tuple)) or isinstance(b, (Box, tuple)):
        kinds = [one.kind if isinstance(one, Box) else type(now(one)) for one in (a, b)]
        if kinds[0] is kinds[1] and kinds[0] in (list, tuple):
            return Call("compare", sign, a, b)
    if isinstance(a, Term) and a.word is v.ENTRY and isinstance(b, str) and "{" not in b:
        return state.part(a, "({0} %s %r)" % (sign, b))
    return _in_python(state, "({0} %s {1})" % sign, a, b)


def _in_python(state: Stand, form: str, a: object, b: object) -> object:
    """An operator on words and the like, which are the same for all LEDs."""
    if differs((a, b)) or class_of(state, a) or class_of(state, b):
        raise Unfit(_NOT_NUMBERS % form.split()[1])
    if is_plain(a) and is_plain(b):
        return evaluate(form, a, b)
    return state.terms.read(form, frozen(state, a, "a list"), frozen(state, b, "a list"))


def special(state: Stand, owner: object, name: str, *operands: object) -> Call:
    kind = class_of(state, owner)
    if not (kind and declared(kind, "__%s__" % name)):
        raise Unfit(_NOT_NUMBERS % name)
    return Call(attribute(state, owner, "__%s__" % name), *operands)


# Instructions


def store_attribute(state: Stand, name: str) -> "list[object]":
    value, owner = state.pop(2)
    if not isinstance(owner, Box) or type(declared(owner.kind, name)) is property:
        raise Unfit(CHANGES % name)
    state.way.contents[owner] = dict(state.way.contents[owner], **{name: value})
    return []


def load_super(state: Stand, name: str) -> "list[object]":
    _, kind, owner = state.pop(3)
    for base in state.terms.pin(kind).__bases__:
        if inside.opened(declared(base, name)):
            return [UNSET, Method(declared(base, name), owner)]
    raise Unfit("it calls super for one of Python's own methods: do without")


def import_name(state: Stand, name: str) -> "list[object]":
    level, wanted = state.pop(2)
    if level or not state.job.pure:
        raise Unfit("it has an import in it: move that to the top of the file")
    return [state.terms.known(__import__(name, None, None, wanted))]


def import_from(state: Stand, name: str) -> "list[object]":
    return [attribute(state, state.stack[-1], name)]


INSTRUCTIONS = {0x15: load_super, 0x18: store_attribute, 0x1B: import_name, 0x1C: import_from}
