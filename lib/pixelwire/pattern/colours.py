"""The words for colours."""

from ..palette import table_of
from ..pixels.channels import channels
from .maths import clamp

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette

_MOST_TABLES = 6
_tables: "dict[object, memoryview]" = {}


class Light:
    """A pattern's colour, with channels from 0 to 1. Lights add, and a number scales one."""

    def __init__(self, red: float, green: float, blue: float, white: float = 0) -> None:
        self.red, self.green, self.blue, self.white = red, green, blue, white

    def __add__(self, other: "Light") -> "Light":
        return Light(
            self.red + other.red,
            self.green + other.green,
            self.blue + other.blue,
            self.white + other.white,
        )

    def __sub__(self, other: "Light") -> "Light":
        return self + other * -1

    def __mul__(self, by: float) -> "Light":
        return Light(self.red * by, self.green * by, self.blue * by, self.white * by)

    __rmul__ = __mul__


def rgb(red: float, green: float, blue: float, white: float = 0) -> Light:
    return Light(red, green, blue, white)


def hsv(hue: float, saturation: float = 1, value: float = 1) -> Light:
    sixths, value = hue % 1 * 6, clamp(value)
    depth = value * clamp(saturation)
    return Light(
        value - depth * clamp(2 - abs(sixths - 3)),
        value - depth * clamp(abs(sixths - 2) - 1),
        value - depth * clamp(abs(sixths - 4) - 1),
    )


def shade(colour: "Colour", value: float = 1) -> Light:
    red, green, blue, white = channels(colour, 4)
    return Light(red, green, blue, white) * (clamp(value) / 255)


def ramp(palette: "AnyPalette", at: float, value: float = 1) -> Light:
    return _between(_table(palette, False), clamp(at) * 255, value)


def wheel(palette: "AnyPalette", at: float, value: float = 1) -> Light:
    return _between(_table(palette, True), at % 1 * 256 % 256, value)


def _between(table: memoryview, place: float, value: float) -> Light:
    at, part, value = int(place) * 4, place % 1, clamp(value) / 255
    return Light(
        *[(table[i] + (table[i + 4] - table[i]) * part) * value for i in range(at, at + 4)]
    )


def _table(palette: "AnyPalette", wrap: bool) -> memoryview:
    key = repr(palette) if isinstance(palette, (list, tuple, dict)) else palette, wrap
    if key not in _tables:
        if len(_tables) >= _MOST_TABLES:
            _tables.clear()
        _tables[key] = table_of(palette, 4, wrap)
    return _tables[key]
