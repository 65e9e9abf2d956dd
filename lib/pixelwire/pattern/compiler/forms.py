"""Pieces of Python that the compiler both runs and writes out."""

import math

from ...compiled import numbers, values
from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

NAMES = {"math": math, "numbers": numbers, "values": values}  # that such Python may use
_MOST_FORMS = const(32)
_forms: "dict[str, Callable[..., object]]" = {}


def evaluate(form: str, *operands: object) -> object:
    """`form` is an expression, with {0}, {1} and so on for the operands."""
    if form not in _forms:
        if len(_forms) == _MOST_FORMS:
            _forms.clear()
        text = form.format(*["a[%d]" % at for at in range(len(operands))])
        _forms[form] = eval("lambda *a: " + text, NAMES)
    return _forms[form](*operands)
