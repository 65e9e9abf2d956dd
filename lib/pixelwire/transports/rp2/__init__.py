"""PIO fed by DMA, on RP2040 and RP2350 under MicroPython 1.25 and later.

The firmware lets any code take a state machine or a pin that is in use, and says nothing. So each
frame starts with a look at their registers, and each wait has an end. After a clash the transport
starts afresh on what is free, and sends the frame again (clashes.py).
"""

# The stubs leave out the registers of `rp2.DMA`.
# mypy: disable-error-code="attr-defined"

import time

import machine

from ...support import const
from .. import Transport
from ..pio import PioProgram
from .hardware import Hardware, check_pins

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from _mpy_shed.time_mp import _TicksMs

    from ..._types import Pin
    from ...parts import Part

_SPINS = const(100)  # between looks at the clock, which would delay the next frame


class PioDma(Transport):
    pins: "tuple[int, ...]"

    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        self.pins = check_pins(data, clock)
        self.needs = part, size, len(data), freq
        self.program = PioProgram(part, size, len(data), freq, machine.freq())
        self.hardware = Hardware(self.pins)
        self.frame: "bytearray | None" = None  # the last one started
        self.resent = False
        self._busy_since: "_TicksMs | None" = None

    def open(self) -> None:
        self.hardware.claim(self.program)

    def send(self, frame: bytearray) -> None:
        hardware = self.hardware
        if hardware.seen != hardware.registers or machine.freq() != self.program.system_hz:
            from .clashes import start_afresh

            start_afresh(self)
        hardware.machine.active(1)  # in case other code has stopped it
        if hardware.dma.count and self.frame:
            self._await_dma()
        self.frame, self._busy_since, self.resent = frame, None, False
        dma = hardware.dma
        dma.read = frame
        dma.active(1)

    def busy(self) -> bool:
        now = time.ticks_ms()  # first, so that an interrupt cannot make a frame seem stuck
        if not (self.frame and self.hardware.busy()):
            return False
        since = self._busy_since
        if since is None:
            self._busy_since = time.ticks_ms()
        elif time.ticks_diff(now, since) > self.program.patience_ms:
            from .clashes import send_again

            send_again(self)
        return True

    def close(self) -> None:
        self.frame = None
        self.hardware.release()

    def _await_dma(self) -> None:
        while self.busy():
            for _ in range(_SPINS):
                if not self.hardware.dma.count:
                    return


connect = PioDma
