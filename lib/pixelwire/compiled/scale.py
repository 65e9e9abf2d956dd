"""What a pattern's result means as a colour."""

from ..pixels.channels import channels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

NO_COLOUR = "a pattern returns a colour, such as hsv(x), (255, 128, 0) or 'red', not %r"


class Scale:
    """Tuples of ints run to 1 until the pattern gives one with more, and from then on to 255."""

    in_bytes = False


def levels(colour: object, scale: "Scale | None") -> "Sequence[float]":
    """Red, green, blue and white, where 1 is full. With no scale, it is a colour as a strip's."""
    if scale and hasattr(colour, "levels"):
        return colour.levels
    if scale and isinstance(colour, (tuple, list)) and 3 <= len(colour) <= 4:
        colour = (tuple(colour) + (0,))[:4]
        for level in colour:
            if not isinstance(level, (int, bool)):  # on a board, a bool is no kind of int
                return colour
        if max(colour) > 1:
            scale.in_bytes = True
        steps = colour
        if not scale.in_bytes:
            return colour
    else:
        try:
            steps = tuple(channels(colour, 4))
        except TypeError:
            if scale:
                raise TypeError(NO_COLOUR % (colour,))
            raise
    return steps[0] / 255, steps[1] / 255, steps[2] / 255, steps[3] / 255


def step(level: float) -> int:
    return 255 if level >= 1 else int(level * 255 + 0.5) if level > 0 else 0
