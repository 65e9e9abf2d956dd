"""The steps that put lamps to sleep and wake them."""

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Words
    from . import Encoder


class Sleeper:
    def __init__(self, encoder: "Encoder") -> None:
        self.auto = False
        self.asleep = 0  # lamps that the last frame painted puts or keeps asleep
        self._encoder = encoder
        self._sleep = kernels.load("sleep")

    def doze(self, frame: bytearray, lamps: "Bytes", plan: "Words", _: int) -> None:
        self.asleep = self._sleep.doze(frame, lamps, plan, self.auto)

    def rouse(self, frame: bytearray, lamps: "Bytes", plan: "Words", _: int) -> None:
        self._encoder.waking = self._sleep.rouse(frame, lamps, plan)
