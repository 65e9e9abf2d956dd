"""The stage that puts lamps to sleep and wakes them."""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .dual_wire import DualWire


class Sleeper:
    def __init__(self, encoder: "DualWire") -> None:
        self.auto = False
        self.asleep = 0  # lamps that the last frame painted puts or keeps asleep
        self._lamps = encoder.lamps
        self._plan = encoder.header_plan
        self._sleep = kernels.load("sleep")

    def doze(self, frame: bytearray) -> None:
        self.asleep = self._sleep.doze(frame, self._lamps, self._plan, self.auto)

    def rouse(self, frame: bytearray) -> int:
        return self._sleep.rouse(frame, self._lamps, self._plan)
