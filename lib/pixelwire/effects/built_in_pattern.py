"""Makes an effect's class from its pattern function."""

import gc

from ..palette import table_of
from ..pattern import Pattern
from ..pixels import check_row
from ..support.checks import number
from .options import respelt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels import Row

_FASTEST = 20
# With rarer collections, the compiler leaves a Pico's heap in pieces too small to finish in.
_COMPILING_BYTES = 8000


def class_of(name: str, function: "Callable[..., object]") -> type:
    class BuiltInPattern(Pattern):
        pure = True

        def __init__(self, strip: "Row", **options: object) -> None:
            self._bpp = check_row(strip).bpp
            options = _checked(options, function, self._bpp)
            before = _collect_every(_COMPILING_BYTES)
            try:
                super().__init__(strip, function, None, **options)
            finally:
                _collect_every(before)

        def set(self, **options: object) -> None:
            super().set(**_checked(options, function, self._bpp))

    return type(name, (BuiltInPattern,), {})


def _collect_every(allocated: int) -> int:
    """Set how many bytes bring on a collection, where that can be set, and give what it was."""
    threshold = getattr(gc, "threshold", None)
    if not threshold:
        return allocated
    before = threshold()
    threshold(allocated)
    return before


def _checked(
    options: "dict[str, object]", function: "Callable[..., object]", bpp: int
) -> "dict[str, object]":
    options = respelt(options, function, supplied=3)
    if "speed" in options:
        options["speed"] = number("speed", options["speed"], 0, _FASTEST)
    if "palette" in options:
        table_of(options["palette"], bpp)  # type: ignore[arg-type]  # it checks
    return options
