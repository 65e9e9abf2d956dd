"""Makes an effect's class from its pattern function."""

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


def class_of(name: str, function: "Callable[..., object]") -> type:
    class BuiltInPattern(Pattern):
        pure = True

        def __init__(self, strip: "Row", **options: object) -> None:
            self._bpp = check_row(strip).bpp
            super().__init__(strip, function, None, **_checked(options, function, self._bpp))

        def set(self, **options: object) -> None:
            super().set(**_checked(options, function, self._bpp))

    return type(name, (BuiltInPattern,), {})


def _checked(
    options: "dict[str, object]", function: "Callable[..., object]", bpp: int
) -> "dict[str, object]":
    options = respelt(options, function, supplied=3)
    if "speed" in options:
        options["speed"] = number("speed", options["speed"], 0, _FASTEST)
    if "palette" in options:
        table_of(options["palette"], bpp)  # type: ignore[arg-type]  # it checks
    return options
