"""Segments and matrices: views of a strip that behave as strips themselves."""

from .pixels import Row, check_row
from .pixels.view import View, places_of
from .support import MOST_LEDS
from .support.checks import plain, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Colour, Picture
    from .pixels.picture import Screen


class Segment(View):
    """The LEDs of `strip[start:stop:step]`, last first if `reverse`."""

    def __init__(
        self,
        strip: Row,
        start: int = 0,
        stop: "int | None" = None,
        step: int = 1,
        *,
        reverse: bool = False,
    ) -> None:
        count = len(check_row(strip))
        start = whole("start", start, -count, count - 1)
        stop = None if stop is None else whole("stop", stop, -count, count)
        places = range(count)[start : stop : whole("step", step, 1, MOST_LEDS)]
        if not len(places):
            raise ValueError(
                "no LED lies from %d to %d: to turn round, use reverse=True" % (start, stop or 0)
            )
        super().__init__(strip, reversed(places) if reverse else places)


class Join(View):
    """Views of one strip, end to end."""

    def __init__(self, *views: Row) -> None:
        if not views or any(check_row(view).root is not views[0].root for view in views):
            raise ValueError("Join takes one or more views, all of the same strip")
        super().__init__(views[0].root, (place for view in views for place in places_of(view)))


class Matrix(View):
    """`width` by `height` LEDs as the viewer sees them, with [0, 0] at the top left.

    As a strip it runs row by row, whatever the wiring. docs/layout.md draws each option.
    """

    def __init__(
        self,
        strip: Row,
        width: int,
        height: int,
        *,
        serpentine: bool = False,
        columns: bool = False,
        flip_x: bool = False,
        flip_y: bool = False,
        rotate: int = 0,
        panel: "tuple[int, int] | None" = None,
        panel_serpentine: bool = False,
    ) -> None:
        check_row(strip)
        self.width = width = whole("width", width, 1, MOST_LEDS)
        self.height = height = whole("height", height, 1, MOST_LEDS)
        if width * height > len(strip):
            raise ValueError(
                "%d by %d takes %d LEDs, and there are %d"
                % (width, height, width * height, len(strip))
            )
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

        super().__init__(strip, (place(x, y) for y in range(height) for x in range(width)), width)
        self._screen: "Screen | None" = None

    # Again here: failing to find them in this class would cost a tenth of the call.
    __getitem__ = View.__getitem__
    __setitem__ = View.__setitem__

    def window(self, x: int, y: int, width: int, height: int) -> "Matrix":
        """A rectangle of this matrix, as a matrix."""
        x, y = whole("x", x, 0, self.width - 1), whole("y", y, 0, self.height - 1)
        width = whole("width", width, 1, self.width - x)
        height = whole("height", height, 1, self.height - y)
        places = ((y + j) * self.width + x + i for j in range(height) for i in range(width))
        return Matrix(View(self, places), width, height)

    def blit(
        self,
        picture: "Picture",
        x: int = 0,
        y: int = 0,
        colour: "Colour | None" = None,
        *,
        color: "Colour | None" = None,
    ) -> None:
        """Replace everything by an RGB565 `framebuf` picture, with its top left at [x, y].

        With a `colour`, the picture may have any format: each pixel that is not 0 takes it.
        """
        if not hasattr(picture, "pixel"):
            raise TypeError("a picture is a framebuf.FrameBuffer, not %r" % (picture,))
        if colour is not None and color is not None:
            raise TypeError("colour and color are one argument: give only one")
        x, y = whole("x", x, -32768, 32767), whole("y", y, -32768, 32767)
        if not self._screen:
            from .pixels.picture import Screen

            self._screen = Screen(self.canvas)
        self._screen.draw(picture, x, y, color if colour is None else colour)
        if self.auto_write:
            self.show()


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
