"""Segments and matrices: views of a strip that behave as strips themselves."""

from .pixels import Row, check_row
from .pixels.grid import places_in
from .pixels.view import View, places_of
from .support import MOST_LEDS
from .support.checks import whole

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
            ends = start, stop or 0
            raise ValueError("no LED lies from %d to %d: to turn round, use reverse=True" % ends)
        super().__init__(strip, reversed(places) if reverse else places)


class Join(View):
    """Views of one strip, end to end."""

    def __init__(self, *views: Row) -> None:
        if not views or any(check_row(view).root is not views[0].root for view in views):
            raise ValueError("Join takes one or more views, all of the same strip")
        super().__init__(views[0].root, (place for view in views for place in places_of(view)))


class Matrix(View):
    """As the viewer sees it, row by row from [0, 0] at the top left. See docs/layout.md."""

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
            sizes = width, height, width * height, len(strip)
            raise ValueError("%d by %d takes %d LEDs, and there are %d" % sizes)
        wiring = serpentine, columns, flip_x, flip_y, rotate, panel, panel_serpentine
        super().__init__(strip, places_in(width, height, *wiring), width)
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
        """Replace all by a `framebuf` picture at [x, y]: RGB565, or any as a mask for `colour`."""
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
