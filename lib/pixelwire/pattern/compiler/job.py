"""What is to be compiled, and the pieces of Python that the compiler both runs and writes out."""

import math

from ...compiled import values
from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..plain import Plain
    from .reading.terms import Term, Terms

NAMES = {"math": math, "values": values}  # that such Python may use
_MOST_FORMS = const(32)
_forms: "dict[str, Callable[..., object]]" = {}


class Job:
    """A function, as it is at one time. Deploy's compiler overrides the methods."""

    most_settled = 2

    def __init__(self, plain: "Plain", ms: int, pure: bool, seen: "dict[int, object]") -> None:
        self.function, self.options, self.scale = plain.function, plain.options, plain.course
        self.plain, self.ms, self.pure = plain, ms, pure
        self._seen = seen  # each setting's first value, by its term's number
        self.limits: "dict[str, tuple[float, float]]" = {}  # of options

    def is_fixed(self, names: "dict[str, object]", name: str) -> bool:
        """Whether a global will never be given another value."""
        return str(names.get("__name__")).startswith("pixelwire.")

    def is_loose(self, term: "Term") -> bool:
        """Whether a number that is read in each frame is expected to change."""
        if self._seen.setdefault(term.number, term.value) != term.value:
            self._seen[term.number] = None
        return self._seen[term.number] is None or term.label in self.options or term.listed

    def size(self, terms: "Terms") -> "tuple[object, object]":
        return self.plain.canvas.width, self.plain.canvas.height


def evaluate(form: str, *operands: object) -> object:
    """`form` is an expression, with {0}, {1} and so on for the operands."""
    if form not in _forms:
        if len(_forms) == _MOST_FORMS:
            _forms.clear()
        text = form.format(*["a[%d]" % at for at in range(len(operands))])
        _forms[form] = eval("lambda *a: " + text, NAMES)
    return _forms[form](*operands)
