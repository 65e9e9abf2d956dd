"""PIO fed by DMA, on RP2040 and RP2350 under MicroPython 1.25 and later.

The firmware lets any code take a state machine or a pin that is in use, and says nothing. So each
frame starts with a look at their registers, and each wait has an end. After a clash the transport
starts afresh on what is free, and sends the frame again.
"""

# The stubs leave out the registers of `rp2.DMA`.
# mypy: disable-error-code="attr-defined"

import time

import machine

from ...support import const
from .. import Transport
from ..pio import Program
from .hardware import MACHINE, Hardware, check_pins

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
        self._needs = part, size, len(data), freq
        self._program = Program(part, size, len(data), freq, machine.freq())
        self._frame = bytearray()  # the last one started
        self._resent = False
        self._busy_since: "_TicksMs | None" = None

    def open(self) -> None:
        self._hardware = Hardware(self._program, self.pins)

    def send(self, frame: bytearray) -> None:
        hardware = self._hardware
        if hardware.seen != hardware.registers or machine.freq() != self._program.system_hz:
            self._start_afresh()
        self._hardware.machine.active(1)  # in case other code has stopped it
        if self._frame and self._hardware.dma.count:
            self._await_dma()
        self._frame, self._busy_since, self._resent = frame, None, False
        dma = self._hardware.dma
        dma.read = frame
        dma.active(1)

    def busy(self) -> bool:
        now = time.ticks_ms()  # first, so that an interrupt cannot make a frame seem stuck
        if not (self._frame and self._hardware.busy()):
            return False
        since = self._busy_since
        if since is None:
            self._busy_since = time.ticks_ms()
        elif time.ticks_diff(now, since) > self._program.patience_ms:
            self._send_again()
        return True

    def close(self) -> None:
        self._frame = bytearray()
        self._hardware.release()

    def _await_dma(self) -> None:
        while self.busy():
            for _ in range(_SPINS):
                if not self._hardware.dma.count:
                    return

    def _send_again(self) -> None:
        from .clashes import abandon

        frame, self._frame = self._frame, bytearray()
        abandon(self._hardware)
        if self._resent:
            raise RuntimeError("other code keeps stopping this strip's state machine or DMA")
        self.send(frame)
        self._resent = True

    def _start_afresh(self) -> None:
        """After a clash or a new system clock. On an error, the next frame tries again."""
        from .clashes import check_pins_are_free

        check_pins_are_free(self._hardware)
        program = Program(*self._needs, machine.freq())
        if self._hardware.holds(MACHINE):
            self.wait()
        self.close()
        self._hardware, self._program = Hardware(program, self.pins), program


connect = PioDma
