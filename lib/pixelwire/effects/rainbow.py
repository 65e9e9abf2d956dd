"""The colour wheel, laid along the strip and turning."""

from ..support import MOST_LEDS
from .flow import Flow
from .options import OR_NONE, takes_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..pixels import Row


class Rainbow(Flow):
    @takes_options(length=(1, MOST_LEDS, OR_NONE))
    def __init__(self, strip: "Row", period_ms: int = 4096, *, length: "int | None" = None) -> None:
        super().__init__(strip, period_ms)
        self._lay("rainbow", length)
