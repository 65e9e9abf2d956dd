"""Where each LED is, as a pattern sees it."""

from array import array

from ..support import const
from ..support.checks import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from ..pixels.canvas import Canvas

_FARTHEST = 30_000
_FORMS = "a place is (x, y) or (x, y, z), not %r"


class Places:
    """A canvas's rows and columns, or else the "x", "y" and "z" that were `listed` for each LED."""

    at_most = False  # whether the canvas may turn out to be smaller

    def __init__(self, canvas: "Canvas", places: "Iterable[Sequence[float]] | None") -> None:
        self.count, self.width, self.height = canvas.count, canvas.width, canvas.height
        self.listed = {} if places is None else {axis: array("f") for axis in "xyz"}
        for place in () if places is None else places:
            if not hasattr(place, "__getitem__") and not isinstance(place, (tuple, list)):
                raise TypeError(_FORMS % (place,))
            if not 2 <= len(place) <= 3:
                raise ValueError(_FORMS % (place,))
            for axis, value in zip("xyz", list(place) + [0]):
                self.listed[axis].append(number("a place's " + axis, value, -_FARTHEST, _FARTHEST))
        if self.listed and len(self.listed["x"]) != self.count:
            found = len(self.listed["x"])
            raise ValueError("%d LEDs need as many places, not %d" % (self.count, found))

    def of(self, led: int) -> "tuple[float, float, float]":
        listed = self.listed
        if listed:
            return listed["x"][led], listed["y"][led], listed["z"][led]
        return led % self.width / self.width, led // self.width / self.height, 0.0

    def bounds(self, name: str) -> "tuple[float, float]":
        """The least and the most of "led", "column" or "row", or of what is listed."""
        if name in self.listed:
            return min(self.listed[name]), max(self.listed[name])
        return 0, {"led": self.count, "column": self.width, "row": self.height}[name] - 1
