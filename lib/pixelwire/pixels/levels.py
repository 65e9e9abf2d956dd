"""Makes numbers of a pattern's colours and lists. Most compiled patterns need none of it."""

from ..support import const
from .channels import channels

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Scale, Words

NO_COLOUR = "a pattern returns a colour, such as hsv(x), (255, 128, 0) or 'red', not %r"


def levels_of(colour: object, scale: "Scale | None") -> "Sequence[float]":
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


def sized(row: "Sequence[object]", count: int) -> "Sequence[object]":
    if len(row) != count:
        raise ValueError("the rows of a table differ in length")
    return row


def fill(out: "Words", numbers: "Sequence[float]", low: float, high: float, one: float) -> None:
    """In fixed point. Where `one` is the int 1, they have to be ints."""
    if not (low <= min(numbers) and max(numbers) <= high):
        raise ValueError("a table has left its range")
    at = 0
    if isinstance(one, int):
        for number in numbers:
            out[at] = number | 0  # type: ignore[operator]  # a float raises
            at += 1
    else:
        for number in numbers:
            out[at] = round(number * one)
            at += 1


def fill_colours(out: bytearray, colours: "Sequence[object]", scale: "Scale | None") -> None:
    at = 0
    for colour in colours:
        if scale and scale.in_bytes and type(colour) is tuple and len(colour) == 3:
            if type(sum(colour)) is int and 0 <= min(colour) and max(colour) <= 255:  # the usual
                out[at], out[at + 1], out[at + 2] = colour
                out[at + 3] = 0
                at += 4
                continue
        for level in levels_of(colour, scale):
            out[at] = step(level)
            at += 1
