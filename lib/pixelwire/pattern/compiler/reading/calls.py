"""What a call means: a word, a function to read, or what Python works out once a frame."""

# What a name stands for is known only from the call.
# mypy: disable-error-code="arg-type, attr-defined, call-overload, index, misc, operator"

import builtins
import math
import random
import time

from ....support import const
from ... import where
from .. import Unfit
from . import vocabulary as v
from .code import GENERATOR, MORE_ARGUMENTS, MORE_KEYWORDS
from .objects import BUILT_IN, CHANGES, ITERATOR, SEQUENCES, declared, helper, inside
from .returns import shaded
from .terms import Term, is_number, is_plain, now, varies
from .ways import UNSET, Activation, Box, Call, Method, Routine

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..job import Job
    from .code import Code
    from .objects import Objects

# Functions and methods that change nothing, so that one call may speak for every LED's.
_FUNCTIONS = "abs bin chr float hex int isinstance len ord repr str ticks_add ticks_diff type"
_METHODS = "count endswith find format get index items join keys lower split strip upper values"
_CLOCKS = "ticks_ms ticks_us monotonic monotonic_ns time localtime"
_SENSORS = "value read_u16 read_uv"
_ON_NUMBERS = {"abs": v.ABS, "int": v.TRUNC, "trunc": v.TRUNC, "float": v.FLOAT, "exponent": v.LOG2}
_VIEWS = ("items", "keys", "values")
_UNKNOWN = "it calls %s, which the compiler does not know: call it in each_frame, or do without"
_CHANCES = const(65535)


class Calls:
    def __init__(self, objects: "Objects", job: "Job") -> None:
        self._objects, self._terms, self._job = objects, objects.terms, job
        self._routines: "dict[int, Routine | None]" = {}
        self._options = self._terms.given("options", job.options)
        self._draws = 0

    def first(self, *inputs: object) -> object:
        """The call of the pattern. Any option may be given later, so each is read in each frame."""
        terms, job = self._terms, self._job
        function, arguments = self._unbound(terms.known(job.function), list(inputs))
        routine = self._opened(now(function))
        names = routine.code.arguments[len(routine.cells) + len(arguments) :] if routine else []
        if not routine or routine.code.flags & MORE_KEYWORDS or set(job.options) - set(names):
            terms.pin(terms.read("sorted({0})", self._options))
        keywords = {}
        for name in sorted(set(names) | set(job.options)):
            if routine and name in routine.defaults:
                term = terms.read("{0}.get({1}, {2})", self._options, name, routine.defaults[name])
            else:
                term = terms.read("{0}[{1}]", self._options, name)
            term.label, term.limits, keywords[name] = name, job.limits.get(name), term
        return self.call(function, arguments, keywords)

    def call(
        self, function: object, arguments: "list[object]", keywords: "dict[str, object]"
    ) -> object:
        """A result, or the `Activation` that will give it."""
        callee, arguments = self._unbound(function, arguments)
        if isinstance(callee, str):
            return self._method(callee, arguments[0], arguments[1:], keywords)
        function = self._terms.pin(callee, "the function that it calls")
        if id(function) in v.CALLED:
            return self._word(v.CALLED[id(function)], arguments, keywords)
        if function is where.canvas_size:
            return self._job.size(self._terms)
        name = getattr(function, "__name__", "") or getattr(callee, "label", "")
        name = _own_name(function, name)
        if name:
            found = None if keywords else self._at_once(name, function, arguments)
            if found is not None:
                return found
            function = helper("py_" + name) or function
        routine = function if isinstance(function, Routine) else self._opened(function)
        if routine:
            return self._activation(routine, arguments, keywords)
        if (
            isinstance(function, type)
            and not name
            and inside.opened(declared(function, "__init__"))
        ):
            made, way = self._objects.way.box(function, {}), self._objects.way
            return Call(helper("construct"), made, tuple(arguments), way.box(dict, keywords))
        if name in ("next", "iter"):
            raise Unfit(ITERATOR)
        harmless = name in _FUNCTIONS.split() or bool(name) and hasattr(math, name)
        self._allow(harmless or name in _CLOCKS.split(), name or getattr(callee, "label", "C"))
        term = self._once_a_frame(name, "{0}", function, arguments, keywords)
        term.clock = name in _CLOCKS.split()
        term.timed |= term.clock
        return _settled(term) if harmless else term

    def routine(
        self,
        code: "Code",
        names: object,
        defaults: "list[object]",
        keywords: "dict[str, object]",
        cells: "list[object]",
    ) -> Routine:
        last = code.arguments[code.positional - len(defaults) : code.positional]
        return Routine(code, names, dict(zip(last, defaults), **keywords), cells)

    def _unbound(self, function: object, given: "list[object]") -> "tuple[object, list[object]]":
        value = now(function)
        if isinstance(function, Method):
            return function.function, function.arguments + given
        parts = inside.method_parts(value)
        if parts and not _own_name(value, getattr(value, "__name__", "")):
            self._terms.pin(function, "the function that it calls")
            return parts[0], [self._terms.held(parts[1])] + given
        kind = value.kind if isinstance(value, Box) else type(value)
        if self._opened(declared(kind, "__call__")):
            return self._unbound(self._objects.attribute(function, "__call__"), given)
        return function, given

    def _opened(self, function: object) -> "Routine | None":
        if id(function) not in self._routines:
            parts, held = inside.opened(function), self._terms.held
            if not parts:
                return None
            code, names, defaults, keywords, cells = parts
            keywords = {name: held(keywords[name]) for name in keywords}
            routine = self.routine(code, names, list(map(held, defaults)), keywords, cells)
            self._routines[id(function)] = routine
        return self._routines[id(function)]

    def _activation(
        self, routine: Routine, arguments: "list[object]", keywords: "dict[str, object]"
    ) -> object:
        code, way = routine.code, self._objects.way
        arguments, keywords = routine.cells + arguments, dict(keywords)
        more = arguments[code.positional :]
        stack = _bound(code.arguments, arguments[: code.positional], keywords, routine.defaults)
        if code.flags & MORE_ARGUMENTS:
            stack.append(tuple(more))
        if code.flags & MORE_KEYWORDS:
            stack.append(way.box(dict, keywords))
        if more and not code.flags & MORE_ARGUMENTS or keywords and not code.flags & MORE_KEYWORDS:
            raise TypeError("a function is given an argument that it does not take")
        stack += [UNSET] * (code.slots + 1 - len(stack))
        for slot in code.cells:
            stack[slot] = way.box(None, stack[slot])
        activation = Activation(routine, stack)
        return way.box(Activation, activation) if code.flags & GENERATOR else activation

    def _word(self, word: "v.Word", given: "list[object]", keywords: "dict[str, object]") -> object:
        objects, names = self._objects, word.arguments.split()
        operands = _bound(
            names, given, keywords, dict(zip(reversed(names), reversed(word.defaults)))
        )
        first = word in (v.RAMP, v.WHEEL, v.SHADE)
        if keywords or len(given) > len(names) or not all(map(is_number, operands[first:])):
            raise Unfit("it gives %s something other than its numbers" % word.name)
        if word is v.SHADE:
            operands[0] = shaded(objects, operands[0])
        elif first:
            palette, form = objects.frozen(operands[0], "a palette"), "values.palette({0}, {1})"
            operands[0] = self._terms.read(form, palette, word is v.WHEEL, word=v.KEPT)
        return objects.apply(word, *operands)

    def _at_once(self, name: str, function: object, arguments: "list[object]") -> object:
        """One of Python's own functions, if it needs no reading."""
        objects, terms = self._objects, self._terms
        first = arguments[0] if arguments else None
        if name == "require":
            objects.require(objects.truth(first))
            return True
        if name == "random":
            self._draws += 1
            draws = [terms.read("values.chance({0})", 2 * self._draws + n) for n in (0, 1)]
            for draw in draws:
                draw.limits, draw.whole, draw.timed = (0, _CHANCES), True, True
            return terms.apply(v.RANDOM, terms.apply(v.ADD, terms.apply(v.LED), draws[0]), draws[1])
        if name == "range":
            return range(*[terms.pin(end, "the length of a loop") for end in arguments])
        if name in ("len", "tuple") and isinstance(first, (Box, tuple)) and not objects.kind(first):
            return function(objects.items(first))
        if name == "len" and isinstance(first, Term):
            return objects.part(first, "len({0})")
        if name in _ON_NUMBERS and len(arguments) == 1 and is_number(first):
            return objects.apply(_ON_NUMBERS[name], first)
        if name in ("min", "max") and len(arguments) > 1 and all(map(is_number, arguments)):
            for other in arguments[1:]:
                first = objects.apply(v.MIN if name == "min" else v.MAX, first, other)
            return first
        if name in ("sum", "min", "max") and len(arguments) == 1 and isinstance(first, Term):
            if isinstance(first.value, SEQUENCES) and all(map(is_number, first.value)):
                return objects.part(first, name + "({0})")
        if function is getattr(math, name, None) and all(map(is_plain, arguments)):
            try:
                return function(*arguments)
            except (ArithmeticError, ValueError):  # the prelude will see it fail
                pass
        return None

    def _method(
        self, name: str, owner: object, arguments: "list[object]", keywords: "dict[str, object]"
    ) -> object:
        """Of one of Python's own types, or of an object in C."""
        if isinstance(owner, Box) and name == "append":
            self._objects.append(owner, *arguments)
            return None
        own = isinstance(owner, Box) or any(map(varies, arguments))
        if own and helper("method_" + name):
            return self.call(helper("method_" + name), [owner] + arguments, keywords)
        owner = self._objects.frozen(owner, "the object of its " + name)
        if not isinstance(now(owner), BUILT_IN):
            self._allow(name in _SENSORS.split() and not arguments, name)
        elif name not in _METHODS.split():
            raise Unfit(CHANGES % getattr(owner, "label", "a list"))
        term = self._once_a_frame(name, "{0}." + name, owner, arguments, keywords)
        return self._terms.read("list({0})", term) if name in _VIEWS else _settled(term)

    def _allow(self, known: bool, name: str) -> None:
        if not (known or self._job.pure):
            raise Unfit(_UNKNOWN % name)

    def _once_a_frame(
        self,
        name: str,
        form: str,
        callee: object,
        arguments: "list[object]",
        keywords: "dict[str, object]",
    ) -> Term:
        given = arguments + list(keywords.values())
        given = [self._objects.frozen(one, "what it gives to " + (name or "C")) for one in given]
        labels = [""] * len(arguments) + [keyword + "=" for keyword in keywords]
        form += "(%s)" % ", ".join(["%s{%d}" % (label, n + 1) for n, label in enumerate(labels)])
        return self._terms.read(form, callee, *given)


def _settled(term: Term) -> object:
    """The result itself, if it comes of nothing that can change."""
    for arg in term.args:
        if arg.word is not v.KNOWN or not (is_plain(arg.value) or callable(arg.value)):
            return term
    return term.value if is_plain(term.value) else term


def _own_name(function: object, name: str) -> str:
    """The name of one of Python's own functions, which a board's do not know themselves."""
    for module in (builtins, math, random, time):
        if getattr(module, name, None) is function:
            return name
    if name in ("require", "exponent") and function is helper(name):
        return name
    if not (hasattr(function, "__globals__") or isinstance(function, Routine)):
        for module in (builtins, math, random, time):
            for name, value in module.__dict__.items():
                if value is function:
                    return name
    return ""


def _bound(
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
