"""Makes an effect's class from its pattern function."""

from ..palette import table_of
from ..pattern import Pattern
from ..pixels import check_row
from ..pixels.channels import channels
from ..support.checks import number
from .options import respelt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels import Row

# An option of one name means the same in every pattern.
_COLOURS = ("colour", "background", "peak")
_RANGES = {"speed": (0, 20), "scale": (0.1, 10), "amount": (0, 10), "minutes": (0.01, 600)}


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
    for name, value in list(options.items()):
        if name in _RANGES:
            options[name] = number(name, value, *_RANGES[name])
        elif name in _COLOURS:
            options[name] = channels(value, bpp)
        elif name == "palette":
            table_of(value, bpp)  # type: ignore[arg-type]  # it checks
    return options
