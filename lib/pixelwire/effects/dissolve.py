"""Each colour gives way to the next, an LED at a time."""

from pixelwire.pattern import floor, led_random, triangle, wheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pattern.colours import Tint

LIMITS = {"speed": (0, 20.0)}


def dissolve(
    x: float, y: float, t: float, speed: float = 1.0, palette: "AnyPalette" = "rainbow"
) -> "Tint":
    turns = t * (speed * 0.3) - led_random() * 0.7
    return wheel(palette, floor(turns) * 0.37, triangle(turns) * 12)
