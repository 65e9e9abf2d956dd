"""What is to be read, and what it works out, as terms that may differ between LEDs or frames."""

import math
import random
from array import array

from ... import compiled
from ...pixels import levels
from ...support import const
from ..colours import Tint
from . import vocabulary as v

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..plain import Plain
    from .vocabulary import Word

NUMBERS = (float, int, bool)
INTS = (int, bool)  # on a board, a bool is no kind of int
_PLAIN = NUMBERS + (str, bytes, range, type(None))
NAMES = {"compiled": compiled, "levels": levels, "math": math, "random": random}  # for forms
OUTSIDE = (v.KNOWN, v.READ, v.KEPT)
TOO_LONG = "it is too long: make its loops shorter, and its branches fewer"
CHANGES = "it changes %s: do that in each_frame, or use previous() for a trail"
_MOST_FORMS = const(32)
_forms: "dict[str, Callable[..., object]]" = {}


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

    def operands(self) -> "tuple[Term, ...]":
        """Those that a graph has."""
        if self.word in (v.ENTRY, v.STORED):
            return (self if self.word is v.ENTRY else self.args[0]).args[1:]
        return () if self.word in OUTSIDE else self.args


class Reading:
    """`all` its terms, in the order of working. It holds while the `pins` keep their values."""

    def __init__(self) -> None:
        self.all: "list[Term]" = []
        self.pins: "dict[int, object]" = {}  # by the terms' numbers
        self.ends: "list[Term]" = []  # the colour, and whether the function has to draw it instead
        self.unsettled = False  # whether more of its conditions could have been pinned

    def shed(self) -> None:
        """Once there is a graph, only what a frame's Python reads is of use."""
        self.all, self.ends = [term for term in self.all if not term.varies], []
        _forms.clear()

    def needed(self) -> "list[Term]":
        wanted = bytearray(len(self.all))
        for term in self.ends:
            wanted[term.number] = True
        for term in reversed(self.all):
            for arg in term.operands() if wanted[term.number] else ():
                wanted[arg.number] = True
        return [term for term in self.all if wanted[term.number]]


class Lookup:
    """What LEDs look up. `path` leads from an entry of the `source` to the part that they need."""

    PALETTE, BYTES, NUMBERS, COLOURS = range(4)  # BYTES with no source are the last picture
    stride = 1
    size = 1  # of NUMBERS: the least that is allowed for
    limits = 0.0, 0.0, 1.0  # of NUMBERS: the least, the most, and what 1 is stored as

    def __init__(
        self, kind: int, source: "Term | None", path: str = "{0}", scaled: bool = False
    ) -> None:
        self.kind, self.source, self.path, self.scaled = kind, source, path, scaled
        self.count = len(source.value) if source and kind != self.PALETTE else 0

    def column(self, source: str) -> str:
        """The Python for the parts."""
        if self.path == "{0}":
            return source
        return "[%s for item in %s]" % (self.path.format("item"), source)

    def parts(self) -> "list[float]":
        return evaluate(self.column("{0}"), self.source.value)

    def check_colours(self, scale: object) -> None:
        levels.fill_colours(self.buffer(), self.parts(), scale)

    def buffer(self) -> object:
        """For a frame's Python to fill, unless that has one of its own."""
        made = bytearray(4 * self.count) if self.kind in (self.NUMBERS, self.COLOURS) else None
        return array("i", made or b"") if self.kind == self.NUMBERS else made


class Job:
    """A function, as it is at one time.

    `seen` has each setting's first value, by its term's number. Without it, all may change.
    """

    most_settled = 2

    def __init__(
        self, plain: "Plain", ms: int, pure: bool, seen: "dict[int, object] | None"
    ) -> None:
        self.function, self.options, self.scale = plain.function, plain.options, plain.course
        self.plain, self.ms, self.pure, self._seen = plain, ms, pure, seen
        self.limits: "dict[str, tuple[float, float]]" = {}  # of options
        self.unread: "list[object]" = []  # helpers of a pure function that are called instead

    def is_fixed(self, names: "dict[str, object]", name: str) -> bool:
        """Whether a global will never be given another value."""
        return str(names.get("__name__")).startswith("pixelwire.")

    def is_loose(self, term: Term) -> bool:
        """Whether a number that is read in each frame is expected to change."""
        seen = self._seen
        if seen is not None and seen.setdefault(term.number, term.value) != term.value:
            seen[term.number] = None
        return not seen or seen[term.number] is None or term.label in self.options or term.listed


def evaluate(form: str, *operands: object) -> object:
    """`form` is an expression, with {0}, {1} and so on for the operands."""
    if form not in _forms:
        if len(_forms) == _MOST_FORMS:
            _forms.clear()
        text = form.format(*["a[%d]" % at for at in range(len(operands))])
        _forms[form] = eval("lambda *a: " + text, NAMES)
    return _forms[form](*operands)


def call_form(count: int) -> str:
    """That of a call with so many operands, after which comes the function."""
    return "{%d}(%s)" % (count, ", ".join(["{%d}" % at for at in range(count)]))


def require(truth: bool) -> None:
    """For the prelude. Where this is false, the pattern's own function draws the LED."""


def settled(term: Term) -> object:
    """The result itself, if it comes of nothing that can change."""
    for arg in term.args:
        if arg.word is not v.KNOWN or not (is_plain(arg.value) or callable(arg.value)):
            return term
    return term.value if is_plain(term.value) else term


def differs(value: object) -> bool:
    return any(map(differs, value)) if isinstance(value, tuple) else varies(value)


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
