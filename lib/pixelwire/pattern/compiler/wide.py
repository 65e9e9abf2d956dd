"""The compiler's own numbers, in the long integers that `compiled.values` has for time."""

from ...compiled.values import ONE, PI, POINT, exact
from ...compiled.values import real as to_float
from . import Unfit

__all__ = ("FRACTION", "ONE", "PI", "POINT", "exact", "of", "to_float")

FRACTION = ONE - 1
_LARGEST = 1e15


def of(number: float) -> int:
    if not abs(number) < _LARGEST:
        raise Unfit("it has the number %r in it: keep them all below 1e15" % number)
    return exact(number)
