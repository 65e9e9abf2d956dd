"""Each colour in turn is drawn over the one before."""

from ..palette import table_of
from ..pixels.brush import LED, Brush
from ..support.checks import plain
from .base import Effect
from .cycle import TURN
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Colour
    from ..pixels import Row


class Wipe(Effect):
    @takes_options()
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 1500,
        *,
        colours: "Sequence[Colour]" = (0xFF2060, 0xFFB000, 0x00D0A0, 0x4040FF),
    ) -> None:
        colours = plain(colours)  # type: ignore[assignment]
        if not isinstance(colours, (list, tuple)):
            raise TypeError("colours is a list of colours, not %r" % (colours,))
        if not 1 <= len(colours) <= 32:
            raise ValueError("colours takes 1 to 32 colours, not %d" % len(colours))
        colours = list(colours) + [0] * (len(colours) == 1)
        self.periods = len(colours)
        super().__init__(strip, period_ms)
        self._brush = Brush(self._canvas, table_of(colours, strip.bpp, wrap=True))
        self._edge = self._canvas.width // 12 + 1  # in LEDs

    def _paint(self, phase: int) -> None:
        brush, colours, width = self._brush, self.periods, self._canvas.width
        colour = phase * colours // TURN
        new, old = colour * 256 // colours, (colour - 1) * 256 // colours
        # Quartered first, or a long strip would leave the small integers.
        done = phase * colours % TURN // 4
        front = done * (width + self._edge - 1) // (TURN // 4 // LED)
        brush.fill(entry=old % 256, stop=width)
        brush.fill(entry=new, stop=min(front // LED, width))
        brush.ramp(front - self._edge * LED, front + 1, entry=new, rise=old - new)
        self._copy_first_row()
