"""PIO fed by DMA, on RP2040 and RP2350 under MicroPython 1.25 and later.

The firmware lets any code take a state machine or a pin that is in use, and says nothing. So each
frame starts with a look at their registers, and each wait has an end. After a clash the transport
starts afresh on what is free, and sends the frame again.
"""

import time

import machine

from ...support import const
from .. import Transport
from ..pio import Program
from .hardware import Hardware, check_pins

TYPE_CHECKING = False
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
        self._busy_since: "_TicksMs | None" = None

    def open(self) -> None:
        self._hardware = Hardware(self._program, self.pins)

    def send(self, frame: bytearray) -> None:
        if self._frame and self._hardware.dma.active():
            self._await_dma()
        hardware = self._hardware
        if hardware.seen != hardware.registers or machine.freq() != self._program.system_hz:
            self._start_afresh()
        self._frame, self._busy_since = frame, None
        self._hardware.start(frame)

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
                if not self._hardware.dma.active():
                    return

    def _send_again(self) -> None:
        """The last frame is stuck. If that is so on fresh hardware too, give up."""
        frame, twice = self._frame, self._hardware.is_second_try
        self._hardware.abandon()
        self._frame = bytearray()
        if twice:
            raise RuntimeError("other code keeps stopping this strip's state machine or DMA")
        self._start_afresh()
        self.send(frame)
        self._hardware.is_second_try = True

    def _start_afresh(self) -> None:
        """After a clash or a new system clock. On an error, the next frame tries again."""
        self._hardware.check_pins()
        program = Program(*self._needs, machine.freq())
        if self._hardware.intact():
            self.wait()
        self.close()
        self._hardware = Hardware(program, self.pins)
        self._program = program


connect = PioDma
