"""Where each LED is, as a pattern sees it."""

from array import array

from ..support import const
from ..support.checks import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ..pixels.canvas import Canvas

_FARTHEST = 30_000


class Places:
    """A canvas's rows and columns, or else the (x, y) that were `listed` for each LED."""

    def __init__(self, canvas: "Canvas", listed: "Iterable[Sequence[float]] | None") -> None:
        self.count, self.width, self.height = canvas.count, canvas.width, canvas.height
        self.xs, self.ys = array("f"), array("f")
        if listed is not None:
            for place in listed:
                if not hasattr(place, "__getitem__") and not isinstance(place, (tuple, list)):
                    raise TypeError("a place is (x, y), not %r" % (place,))
                if len(place) != 2:
                    raise ValueError("a place is (x, y), not %r" % (place,))
                self.xs.append(number("a place's x", place[0], -_FARTHEST, _FARTHEST))
                self.ys.append(number("a place's y", place[1], -_FARTHEST, _FARTHEST))
            if len(self.xs) != self.count:
                raise ValueError("%d LEDs need as many places, not %d" % (self.count, len(self.xs)))

    def of(self, led: int) -> "tuple[float, float]":
        if self.xs:
            return self.xs[led], self.ys[led]
        return led % self.width / self.width, led // self.width / self.height

    def bounds(self, name: str) -> "tuple[float, float]":
        """The least and the most of "led", "column" or "row", or of a listed "x" or "y"."""
        if name in ("x", "y"):
            listed = self.xs if name == "x" else self.ys
            return min(listed), max(listed)
        return 0, {"led": self.count, "column": self.width, "row": self.height}[name] - 1
