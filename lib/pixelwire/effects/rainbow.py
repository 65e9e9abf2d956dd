"""The colour wheel, laid along the strip and turning."""

from .flow import Flow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Rainbow(Flow):
    def __init__(self, strip: "Any", period_ms: int = 4096, *, length: "int | None" = None) -> None:
        super().__init__(strip, period_ms)
        self._lay("rainbow", length)
