"""The calls that need no reading: the words, and the simplest of Python's own functions."""

import math
from array import array

from ...support import const
from . import Unfit
from . import vocabulary as v
from .terms import Term, is_number, is_plain, varies
from .ways import Box, Stand

_ON_NUMBERS = {"abs": v.ABS, "int": v.TRUNC, "trunc": v.TRUNC, "float": v.FLOAT}
_CHANCES = const(65535)


def word_of(
    state: Stand, word: "v.Word", given: "list[object]", keywords: "dict[str, object]"
) -> object:
    names = word.arguments.split()
    operands = bound(names, given, keywords, dict(zip(reversed(names), reversed(word.defaults))))
    first = word in (v.RAMP, v.WHEEL, v.SHADE)
    if keywords or len(given) > len(names) or not all(map(is_number, operands[first:])):
        raise Unfit("it gives %s something other than its numbers" % word.name)
    if word is v.SHADE:
        from .returns import shaded

        operands[0] = shaded(state, operands[0])
    elif first:
        palette, form = operands[0], "compiled.palette({0}, {1})"
        if isinstance(palette, (Box, tuple)) or varies(palette):
            from .containers import frozen

            palette = frozen(state, palette, "a palette")
        operands[0] = state.terms.term(v.KEPT, (palette, word is v.WHEEL), form)
    return state.apply(word, *operands)


def at_once(state: Stand, name: str, function: object, arguments: "list[object]") -> object:
    """One of Python's own functions, if it needs no reading."""
    terms = state.terms
    first = arguments[0] if arguments else None
    if name == "random":
        draws = [terms.given("random.getrandbits(16)", 0) for _ in "ab"]
        for draw in draws:
            draw.limits, draw.whole, draw.timed = (0, _CHANCES), True, True
        return terms.apply(v.RANDOM, terms.apply(v.ADD, terms.apply(v.LED), draws[0]), draws[1])
    if name == "range":
        return range(*[terms.pin(end, "the length of a loop") for end in arguments])
    if name in ("len", "tuple") and isinstance(first, tuple):
        return function(first)
    if name in ("len", "tuple") and isinstance(first, Box) and first.kind in (list, dict):
        return function(state.way.contents[first])
    if name == "len" and isinstance(first, Term):
        return state.part(first, "len({0})")
    if name in _ON_NUMBERS and len(arguments) == 1 and is_number(first):
        return state.apply(_ON_NUMBERS[name], first)
    if name in ("min", "max") and len(arguments) > 1 and all(map(is_number, arguments)):
        for other in arguments[1:]:
            first = state.apply(v.MIN if name == "min" else v.MAX, first, other)
        return first
    if name in ("sum", "min", "max") and len(arguments) == 1 and isinstance(first, Term):
        if isinstance(first.value, (tuple, list, bytearray, bytes, array)) and all(
            map(is_number, first.value)
        ):
            return state.part(first, name + "({0})")
    if function is getattr(math, name, None) and all(map(is_plain, arguments)):
        try:
            return function(*arguments)
        except (ArithmeticError, ValueError):  # the prelude will see it fail
            pass
    return None


def side(state: Stand, name: str) -> object:
    """The canvas's "width" or "height"."""
    plain = state.job.plain
    most = getattr(plain.canvas, name)
    if most == 1 or not plain.places.at_most:
        return most
    term = state.terms.read("{0}.canvas." + name, state.terms.scale)
    term.limits, term.whole = (1, most), True
    return term


def bound(
    names: "list[str]",
    given: "list[object]",
    keywords: "dict[str, object]",
    defaults: "dict[str, object]",
) -> "list[object]":
    """A value for each name. Those that it uses are taken out of `keywords`."""
    values = list(given)
    for name in names[len(given) :]:
        if name not in keywords and name not in defaults:
            raise TypeError("a function is not given its %s" % name)
        values.append(keywords.pop(name) if name in keywords else defaults[name])
    return values
