"""Plain brightness: one table for every channel. A strip with no other option needs no more."""

from ..kernels import core, own
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Shape

FULL = const(16384)  # the level, or gain, that changes nothing


class Dimmer:
    def __init__(self, pixels: memoryview, shape: "Shape", order: str) -> None:
        self.pixels, self.shape = pixels, shape
        self._table = bytearray(256)
        self._lookup = own(core.lookup)
        self.set_order(order)

    def set_order(self, order: str) -> None:
        self._plan = self.shape.colours(order, own_tables=False)

    def dim(self, level: int) -> None:
        self.level = level
        core.ramp(self._table, level)

    def paint(self, frame: bytearray) -> None:
        self._lookup(frame, self.pixels, self._table, self._plan)
