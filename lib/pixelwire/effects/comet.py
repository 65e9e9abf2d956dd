"""A bright head with a fading tail, which leaves at one end and comes in at the other."""

from ..pixels.channels import channels
from .flow import Flow
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour
    from ..pixels import Row


class Comet(Flow):
    @takes_options(tail=(1, 40_000, OR_NONE))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 2000,
        *,
        colour: "Colour" = 0x0090FF,
        background: "Colour" = 0,
        tail: "int | None" = None,
    ) -> None:
        super().__init__(strip, period_ms)
        width = self._canvas.width
        if tail is None:
            tail = max(width * 2 // 5, 3)
        length = max(width, tail + 2)
        head = min(max(tail * 256 // length, 2), 254)
        body = channels(colour, strip.bpp)
        glow = [(value + max(body) * 2) // 3 for value in body[:3]] + list(body[3:])
        front = min(head + (256 // length or 1), 255)
        stops = {0: background, head * 3 // 4: colour, head: glow, front: background}
        self._lay(stops, length)
