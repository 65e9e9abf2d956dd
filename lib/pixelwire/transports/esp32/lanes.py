"""Single-wire lanes: on RMT channels of their own where there are any, and else one by one."""

from array import array

import machine

from ...kernels import spi_bits
from ...support import const
from .bitstream import Bitstream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part
    from .rmt import Channels

_LANE = const(0)  # its place in the kernel's job


class BitstreamLanes(Bitstream):
    def __init__(self, part: "Part", size: int, data: "tuple[Pin, ...]") -> None:
        super().__init__(part, data)
        self._part, self._pick = part, spi_bits.pick_lane
        self._stride = 2 if len(data) > 8 else 1  # frame bytes for each bit time
        self._bytes = bytearray(size // (8 * self._stride))
        self._job = array("i", (0, size // self._stride, self._stride))
        self._channels: "Channels | None" = None

    def open(self) -> None:
        super().open()
        if self.chip:
            from .registers import CHIP

            if CHIP:
                from .rmt import Channels

                self._channels = Channels(CHIP, self._part, len(self._bytes), self._stride)
                # The last lane needs none: `bitstream` sends it while the others go out.
                self._channels.take(self.lines[:-1])

    def take_back(self) -> bool:
        disturbed = bool(self._channels and self._channels.take_back())
        for lane in range(len(self.lines)):
            if not self._has_channel(lane):
                pin = self.lines[lane]
                if pin():
                    disturbed = True
                pin.init(machine.Pin.OUT, value=0)
        return disturbed

    def write(self, frame: bytearray) -> None:
        if not self._channels:
            self._write_the_rest(frame)
            return
        try:
            self._channels.start(frame)
            self._write_the_rest(frame)
        finally:
            # Not left to run: a write to flash or a soft reset would hold up RMT's refills.
            self._channels.finish()

    def close(self) -> None:
        if self._channels:
            self._channels.close()
            self._channels = None
        super().close()

    def _has_channel(self, lane: int) -> bool:
        return bool(self._channels and self._channels.lanes >> lane & 1)

    def _write_the_rest(self, frame: bytearray) -> None:
        for lane in range(len(self.lines)):
            if not self._has_channel(lane):
                self._job[_LANE] = lane
                self._pick(self._bytes, frame, self._job)
                machine.bitstream(self.lines[lane], 0, self.timing, self._bytes)
