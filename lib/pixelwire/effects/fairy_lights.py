"""A string of coloured bulbs, whose colours take turns to glow."""

from pixelwire.pattern import column, floor, row, triangle, wave, wheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pixelwire.palette import AnyPalette
    from pixelwire.pattern.colours import Tint

LIMITS = {"speed": (0, 20.0)}


def fairy_lights(
    x: float,
    y: float,
    t: float,
    speed: float = 1.0,
    palette: "AnyPalette" = (0xFF1010, 0xFFA010, 0x10E030, 0x2050FF, 0xFF30A0),
) -> "Tint":
    along = (column() + row() * 2) / 3 + 0.5  # a bulb to every three LEDs
    bulb, glass = floor(along), triangle(along) * 1.2 - 0.2
    return wheel(palette, bulb * 0.2, glass * (0.25 + wave(bulb * 0.4 - t * (speed * 0.4))))
