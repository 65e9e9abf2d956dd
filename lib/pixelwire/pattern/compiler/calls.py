"""What a call means: a word, a function to read, or what Python works out once a frame."""

import builtins
import math
import random
import struct
import time

from .. import where
from . import vocabulary as v
from .code import GENERATOR, MORE_ARGUMENTS, MORE_KEYWORDS
from .direct import at_once, bound, side, word_of
from .terms import differs, now, require, varies
from .ways import UNSET, Activation, Box, Call, Method, Routine, Stand, inside

for _word in (v.FLOOR, v.SIN, v.COS, v.EXP, v.ATAN2, v.HYPOT):
    v.CALLED[id(getattr(math, _word.name, _word))] = _word


class Calls:
    def __init__(self, state: Stand) -> None:
        self._state, self._terms, self._job = state, state.terms, state.job
        self._routines: "dict[int, Routine | None]" = {}

    def first(self, *inputs: object) -> object:
        """The call of the pattern. Any option may be given later, so each is read in each frame."""
        terms, job = self._terms, self._job
        options = terms.given("options", job.options)
        function, arguments = self._unbound(terms.known(job.function), list(inputs))
        routine = self._opened(now(function))
        names = routine.code.arguments[len(routine.cells) + len(arguments) :] if routine else []
        if not routine or routine.code.flags & MORE_KEYWORDS or set(job.options) - set(names):
            terms.pin(terms.read("sorted({0})", options))
        keywords = {}
        for name in sorted(set(names) | set(job.options)):
            if routine and name in routine.defaults:
                term = terms.read("{0}.get({1}, {2})", options, name, routine.defaults[name])
            else:
                term = terms.read("{0}[{1}]", options, name)
            term.label, term.limits, keywords[name] = name, job.limits.get(name), term
        return self.call(function, arguments, keywords)

    def call(
        self, function: object, arguments: "list[object]", keywords: "dict[str, object]"
    ) -> object:
        """A result, or the `Activation` that will give it. A string names a row of the prelude."""
        state, (callee, arguments) = self._state, self._unbound(function, arguments)
        function = self._terms.pin(callee, "the function that it calls")
        if id(function) in v.CALLED:
            return word_of(state, v.CALLED[id(function)], arguments, keywords)
        if function is where.canvas_size:
            return side(state, "width"), side(state, "height")
        if function is require:
            state.require(self._terms.truth(arguments[0]))
            return True
        routine = self._opened(function)
        name = "" if routine else function if isinstance(callee, str) else _own_name(function)
        if name:
            found = None if keywords else at_once(state, name, function, arguments)
            if found is not None:
                return found
            from .prelude import READ_AS

            routine = self._opened(READ_AS.get(name))
            if name[0] == "." and not isinstance(arguments[0], Box):
                routine = routine if any(map(varies, arguments)) else None  # Python is quicker
        elif type(function) is type:
            from .objects import declared

            routine = self._opened(declared(function, "__init__"))
        if not routine or not name and self._is_unread(function, routine, arguments, keywords):
            from . import outside

            label = getattr(function, "__name__", "") or getattr(callee, "label", name)
            call = Call(function, *arguments)
            if name[:1] == ".":
                return outside.method(state, name[1:], arguments[0], arguments[1:], keywords)
            if routine:
                found = outside.unread(state, label, "{0}", call, keywords, trusted=True)
                if routine.names.get("__name__") == "pixelwire.sound":
                    found.limits = 0, 1  # so that silence at the start costs no second compile
                return found
            return outside.into_c(state, name, label, call, keywords)
        if type(function) is type and not name:
            made, given = state.way.box(function, {}), state.way.box(dict, keywords)
            return Call("construct", made, tuple(arguments), given)
        return self._activation(routine, arguments, keywords)

    def _is_unread(
        self,
        function: object,
        routine: Routine,
        arguments: "list[object]",
        keywords: "dict[str, object]",
    ) -> bool:
        """Whether it is to be called instead. The library's, as of a palette, keep their answer."""
        module = str(routine.names.get("__name__"))
        given = tuple(arguments) + tuple(keywords.values())
        if module.startswith("pixelwire.pattern") or differs(given):
            return False
        if not (routine is function or routine.code.flags & GENERATOR):
            routine.called_as = function
        return module.startswith("pixelwire.") or function in self._job.unread

    def _unbound(self, function: object, given: "list[object]") -> "tuple[object, list[object]]":
        value = now(function)
        if isinstance(function, Method):
            return function.function, function.arguments + given
        if isinstance(function, str) or id(value) in v.CALLED:
            return function, given
        if self._opened(value) or _own_name(value):
            return function, given
        from .objects import method_of

        method = method_of(self._state, function)
        return self._unbound(method, given) if method else (function, given)

    def _opened(self, function: object) -> "Routine | None":
        if isinstance(function, Routine):
            return function
        if id(function) not in self._routines:
            parts, held = inside.opened(function), self._terms.held
            if not parts:
                return None
            code, names, defaults, keywords, cells = parts
            keywords = {name: held(keywords[name]) for name in keywords}
            cells = [self._terms.known(inside.reader_of(cell)) for cell in cells]
            routine = Routine(code, names, list(map(held, defaults)), keywords, cells)
            self._routines[id(function)] = routine
        return self._routines[id(function)]

    def _activation(
        self, routine: Routine, arguments: "list[object]", keywords: "dict[str, object]"
    ) -> object:
        code, way = routine.code, self._state.way
        arguments, keywords = routine.cells + arguments, dict(keywords)
        more = arguments[code.positional :]
        stack = bound(code.arguments, arguments[: code.positional], keywords, routine.defaults)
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


def _own_name(function: object) -> str:
    """The name of one of Python's own functions, which a board's do not know themselves."""
    for module in (builtins, math, random, time, struct):
        for name, value in module.__dict__.items():
            if value is function:
                return name
    return ""
