"""Calls what cannot be read, once for each frame."""

import math

from ...support import const
from . import Unfit
from .containers import BUILT_IN, ITERATOR, frozen, own
from .terms import CHANGES, Term, is_plain, now, settled
from .ways import Box, Call, Stand

# Functions and methods that change nothing, so one call may speak for all LEDs.
_FUNCTIONS = (
    "abs bin bytes callable chr float getattr hasattr hex int isinstance len ord repr str"
    " ticks_add ticks_diff type unpack unpack_from"
)
_METHODS = "count endswith find format get index items join keys lower split strip upper values"
_CLOCKS = "ticks_ms ticks_us monotonic monotonic_ns time localtime"
_SENSORS = "value read_u16 read_uv"
_VIEWS = ("items", "keys", "values")
_EDITS = ("append", "insert", "pop", "reverse")  # of a list that the call has made
_UNKNOWN = "it calls %s, which may answer each LED differently: call it in each_frame"
_TRIAL_CALLS = const(2)


def into_c(
    state: Stand, name: str, label: str, call: Call, keywords: "dict[str, object]"
) -> object:
    """It has a `name` if it is one of Python's own."""
    if name in ("next", "iter"):
        raise Unfit(ITERATOR)
    if name in _CLOCKS.split():
        term = _once_a_frame(state, name, "{0}", call, keywords)
        term.clock = term.timed = True
        return term
    if name in _FUNCTIONS.split() or name and hasattr(math, name):
        return settled(_once_a_frame(state, name, "{0}", call, keywords))
    if name and name != "print" and not state.job.pure:
        raise Unfit("it calls %s: do that in each_frame, or do without" % name)
    return unread(state, label, "{0}", call, keywords, state.job.pure)


def method(
    state: Stand, name: str, owner: object, arguments: "list[object]", keywords: "dict[str, object]"
) -> object:
    """Of one of Python's own types, or of an object in C."""
    if isinstance(owner, Box) and owner.kind is list and name in _EDITS:
        if arguments and name != "append":
            arguments[0] = state.terms.pin(arguments[0], "the place in a list")
        return getattr(own(state, owner), name)(*arguments)
    owner = frozen(state, owner, "the object of its " + name)
    call = Call(owner, *arguments)
    if not isinstance(now(owner), BUILT_IN):
        if type(now(owner)).__name__ in ("deque", "generator"):
            raise Unfit(ITERATOR)
        if arguments or name not in _SENSORS.split():
            return unread(state, name, "{0}." + name, call, keywords, state.job.pure)
    elif name not in _METHODS.split():
        raise Unfit(CHANGES % getattr(owner, "label", "a list"))
    term = _once_a_frame(state, name, "{0}." + name, call, keywords)
    return state.terms.read("list({0})", term) if name in _VIEWS else settled(term)


def unread(
    state: Stand, name: str, form: str, call: Call, keywords: "dict[str, object]", trusted: bool
) -> object:
    """Code that is not read. It must get nothing that it could change, and keep its answer."""
    given = call.arguments + list(keywords.values())
    if not (trusted or all(map(is_plain, map(now, given)))):
        raise Unfit(_UNKNOWN % name)
    term = _once_a_frame(state, name, form, call, keywords)
    first = term.value
    if first is None:  # it is called for what it does
        if state.way.path:
            raise Unfit("it calls %s for only some LEDs: do that in each_frame" % name)
        return state.terms.pin(term)
    for _ in range(0 if trusted else _TRIAL_CALLS):
        if _once_a_frame(state, name, form, call, keywords).value != first:
            raise Unfit(_UNKNOWN % name)
    return term


def _once_a_frame(
    state: Stand, name: str, form: str, call: Call, keywords: "dict[str, object]"
) -> Term:
    given = call.arguments + list(keywords.values())
    given = [frozen(state, one, "what it gives to " + name) for one in given]
    labels = [""] * len(call.arguments) + [keyword + "=" for keyword in keywords]
    form += "(%s)" % ", ".join(["%s{%d}" % (label, n + 1) for n, label in enumerate(labels)])
    return state.terms.read(form, call.function, *given)
