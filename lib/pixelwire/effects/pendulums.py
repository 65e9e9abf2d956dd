"""A row of pendulums, each a little faster, that drift apart and fall into step again."""

from pixelwire.pattern import canvas_size, column, floor, row, wave, wheel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pixelwire.palette import AnyPalette
    from pixelwire.pattern.colours import Tint

LIMITS = {"speed": (0, 20.0)}


def pendulums(
    x: float, y: float, t: float, speed: float = 1.0, palette: "AnyPalette" = "rainbow"
) -> "Tint":
    width, height = canvas_size()
    if height == 1:
        bob = floor(x * 24)
        swing = wave(t * (speed * 0.4) + bob * t * (speed / 50))
        return wheel(palette, bob / 28, swing * swing)
    swing = wave(t * (speed * 0.4) + column() * t * (speed * 0.4 / width))
    return wheel(palette, x * 0.85, 1.2 - abs(row() - swing * (height - 1)) * 0.6)
