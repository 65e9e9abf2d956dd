"""Each colour in turn is drawn over the one before."""

from .ramps import LED, Ramps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Wipe(Ramps):
    def __init__(
        self,
        strip: "Any",
        period_ms: int = 1500,
        *,
        colours: "Any" = (0xFF2060, 0xFFB000, 0x00D0A0, 0x4040FF),
    ) -> None:
        if not isinstance(colours, (list, tuple)):
            raise TypeError("colours is a list of colours, not %r" % (colours,))
        if not 1 <= len(colours) <= 32:
            raise ValueError("colours takes 1 to 32 colours, not %d" % len(colours))
        colours = list(colours) + [0] * (len(colours) == 1)
        self._turns = len(colours)
        super().__init__(strip, period_ms, colours, self._turns)
        self._edge = (self._width // 12 + 1) * LED

    def _paint(self, phase: int) -> None:
        turns, width = self._turns, self._width
        turn = phase * turns >> 16
        new, old = (turn << 8) // turns, (turn - 1 << 8) // turns
        travel = width + self._edge // LED - 1
        front = (phase * turns >> 2 & 16383) * travel >> 8
        self._fill(0, width, old & 255)
        self._fill(0, min(front >> 6, width), new)
        self._ramp(front - self._edge, front + 1, new, old - new)
        self._copy_first_row()
