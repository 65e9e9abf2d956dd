"""Single wire: the colour bytes alone. The transport makes the pulses and the reset."""

from . import Encoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parts import Part


class SingleWire(Encoder):
    start = 0

    def __init__(self, part: "Part", count: int, lanes: int) -> None:
        self.step = len(part.order)
        super().__init__(part, count, lanes)
        self.size = count * self.step * self.width
