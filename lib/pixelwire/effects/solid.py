"""One colour on every LED."""

from ..pixels.channels import channels
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row

WARM_WHITE = (255, 160, 64)


class Solid:
    repaints = True

    def __init__(self, strip: "Row", colour: "Colour" = WARM_WHITE) -> None:
        self._strip, self._colour = strip, tuple(channels(colour, strip.bpp))

    def draw(self, _ms: int) -> None:
        self._strip.fill(self._colour)
