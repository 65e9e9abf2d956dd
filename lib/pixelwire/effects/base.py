"""What every built-in effect does: follow the clock, paint a canvas, and put it in the strip."""

from ..pixels import check_row
from ..pixels.copier import Copier
from ..support.checks import whole
from .cycle import LONGEST_MS, Cycle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..pixels import Row


class Effect:
    """A subclass supplies `_paint(phase)`, which paints every LED anew, or its own `draw`."""

    repaints = True
    periods = 1  # in one turn of the phase. The more there are, the shorter the longest period

    def __init__(self, strip: "Row", period_ms: int) -> None:
        self._canvas = check_row(strip).canvas
        self._cycle = Cycle(whole("period_ms", period_ms, *period_limits(self)) * self.periods)
        self._copier = Copier()

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        self._paint(self._cycle.advance_to(ms))
        self._canvas.push()

    def _paint(self, phase: int) -> None:
        raise NotImplementedError

    def _copy_first_row(self) -> None:
        canvas = self._canvas
        if canvas.height > 1:
            self._copier.unroll(canvas.buf, canvas.buf, 0, canvas.width * canvas.bpp, 0)


def period_limits(effect: "Effect | type[Effect]") -> "tuple[int, int]":
    return 1, LONGEST_MS // effect.periods
