"""A pattern as an effect."""

from ..pixels import check_row
from ..support.clock import ticks_since
from .places import Places
from .plain import Plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ..pixels import Row

_LONGEST_FRAME_MS = 60_000


class Pattern:
    """Draws `function(x, y, t, **options)` on a strip or a view, or at a list of `places`."""

    repaints = True
    pure = False  # a promise that the function reads nothing that changes but its arguments

    def __init__(
        self,
        strip: "Row",
        function: "Callable[..., object]",
        places: "Iterable[Sequence[float]] | None" = None,
        **options: object,
    ) -> None:
        self._canvas = canvas = check_row(strip).canvas
        if not callable(function):
            raise TypeError("a pattern is a function of x, y and t, not %r" % (function,))
        self.options = options
        self._plain = Plain(function, options, canvas, Places(canvas, places))
        self._given_ms = self._ms = 0
        self._plain.levels(0, 0.0)

    def set(self, **options: object) -> None:
        """Change options from the next frame on, or raise and change none."""
        plain = self._plain
        Plain(plain.function, dict(self.options, **options), plain.canvas, plain.places).levels(
            0, 0
        )
        self.options.update(options)

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        self._plain.paint(range(self._canvas.count), self._unwrapped(ms))
        self._canvas.push()

    def _unwrapped(self, ms: int) -> int:
        """A player's time goes back to 0 after six days, and a pattern's must not."""
        step = ticks_since(self._given_ms, ms)
        self._ms = self._ms + step if step < _LONGEST_FRAME_MS and self._ms + step > ms else ms
        self._given_ms = ms
        return self._ms
