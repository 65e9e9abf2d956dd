"""How the wire runs through a matrix."""

from ..support.checks import plain, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


def places_in(
    width: int,
    height: int,
    serpentine: bool = False,
    columns: bool = False,
    flip_x: bool = False,
    flip_y: bool = False,
    rotate: int = 0,
    panel: "tuple[int, int] | None" = None,
    panel_serpentine: bool = False,
) -> "Iterator[int]":
    """How far along the wire each LED is, row by row from the top left."""
    if rotate not in (0, 90, 180, 270):
        raise ValueError("rotate is 0, 90, 180 or 270, not %r" % (rotate,))
    across, down = _panel_size(plain(panel), width, height)
    # Turned clockwise, wiring that began along the top row begins down the right column.
    if rotate % 180:
        columns, flip_x, flip_y = not columns, flip_y, flip_x
    flip_x = bool(flip_x) != (rotate in (90, 180))
    flip_y = bool(flip_y) != (rotate in (180, 270))

    def place(x: int, y: int) -> int:
        x = width - 1 - x if flip_x else x
        y = height - 1 - y if flip_y else y
        number = _along(
            x // across,
            y // down,
            width // across,
            height // down,
            rotate % 180,
            panel_serpentine,
        )
        return number * across * down + _along(
            x % across, y % down, across, down, columns, serpentine
        )

    return (place(x, y) for y in range(height) for x in range(width))


def _along(x: int, y: int, width: int, height: int, columns: int, serpentine: bool) -> int:
    """How far along the wire a place in a grid is."""
    if columns:
        x, y, width = y, x, height
    return y * width + (width - 1 - x if serpentine and y & 1 else x)


def _panel_size(panel: object, width: int, height: int) -> "tuple[int, int]":
    if panel is None:
        return width, height
    if not isinstance(panel, (tuple, list)) or len(panel) != 2:
        raise TypeError("panel is one panel's (width, height), not %r" % (panel,))
    across = whole("a panel's width", panel[0], 1, width)
    down = whole("a panel's height", panel[1], 1, height)
    if width % across or height % down:
        raise ValueError("panels of %d by %d do not tile %d by %d" % (across, down, width, height))
    return across, down
