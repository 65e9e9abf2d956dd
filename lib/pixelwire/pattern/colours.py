"""The words for colours."""

from ..pixels.levels import levels_of
from ..support import const
from .maths import unit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Colour
    from ..palette import AnyPalette

_MOST_TABLES = 8
_tables: "dict[object, memoryview]" = {}


class Tint:
    """A pattern's colour, with channels from 0 to 1. Tints add, and a number scales one."""

    def __init__(self, red: float, green: float, blue: float, white: float = 0) -> None:
        self.levels = red, green, blue, white

    red = property(lambda self: self.levels[0])
    green = property(lambda self: self.levels[1])
    blue = property(lambda self: self.levels[2])
    white = property(lambda self: self.levels[3])

    def __add__(self, other: "Tint") -> "Tint":
        if not isinstance(other, Tint):
            raise TypeError("a colour adds to another colour, not to %r" % (other,))
        a, b = self.levels, other.levels
        return Tint(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3])

    def __sub__(self, other: "Tint") -> "Tint":
        return self + other * -1

    def __mul__(self, by: float) -> "Tint":
        own = self.levels
        return Tint(own[0] * by, own[1] * by, own[2] * by, own[3] * by)

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tint) and self.levels == other.levels

    def __repr__(self) -> str:
        return "rgb(%r, %r, %r, %r)" % self.levels


def rgb(red: float, green: float, blue: float, white: float = 0) -> Tint:
    return Tint(red, green, blue, white)


def hsv(hue: float, saturation: float = 1, value: float = 1) -> Tint:
    """Hue 0 is red, 1/3 green and 2/3 blue, and it wraps."""
    sixths, value = hue % 1 * 6, unit(value)
    depth = value * unit(saturation)
    return Tint(
        value - depth * unit(2 - abs(sixths - 3)),
        value - depth * unit(abs(sixths - 2) - 1),
        value - depth * unit(abs(sixths - 4) - 1),
    )


def shade(colour: "Colour", value: float = 1) -> Tint:
    """A colour as a strip takes it, such as 0xFF8000 or (255, 128, 0), at this brightness."""
    return Tint(*levels_of(colour, None)) * unit(value)


def ramp(palette: "AnyPalette", at: float, value: float = 1) -> Tint:
    """A palette's first colour at 0, and its last at 1."""
    return _between(_table(palette, False), unit(at) * 255, value)


def wheel(palette: "AnyPalette", at: float, value: float = 1) -> Tint:
    """As `ramp`, but `at` wraps, and the last colour leads back to the first."""
    return _between(_table(palette, True), at % 1 * 256 % 256, value)


def _between(table: memoryview, place: float, value: float) -> Tint:
    at, part, value = int(place) * 4, place % 1, unit(value) / 255
    return Tint(*[(table[i] + (table[i + 4] - table[i]) * part) * value for i in range(at, at + 4)])


def _table(palette: "AnyPalette", wrap: bool) -> memoryview:
    # A list goes by what it holds, since that may change.
    key = repr(palette) if isinstance(palette, (list, tuple, dict)) else palette, wrap
    table = _tables.get(key)
    if table is None:
        from ..palette import table_of

        if len(_tables) >= _MOST_TABLES:
            _tables.clear()
        table = _tables[key] = table_of(palette, 4, wrap)
    return table
