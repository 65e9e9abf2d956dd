"""Evenly spaced lights that march along, as on a theatre's front."""

from .flow import Flow
from .options import takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


class Chase(Flow):
    @takes_options(size=(1, 128), gap=(1, 128))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 600,
        *,
        colour: "Colour" = 0xFFB040,
        background: "Colour" = 0,
        size: int = 2,
        gap: int = 4,
    ) -> None:
        super().__init__(strip, period_ms)
        length = size + gap
        # Each edge is one LED wide, so a light hands over to the next LED smoothly.
        stops = {0: colour}
        for leds, shade in ((size - 1, colour), (size, background), (length - 1, background)):
            stops[leds * 256 // length] = shade
        self._lay(stops, length)
