"""PIO fed by DMA, on RP2040 and RP2350 under MicroPython 1.25 and later."""

import machine

from .. import Transport
from ..pio import Program
from .channels import claim_channel, feed
from .machines import Machine, check_pins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part


class PioDma(Transport):
    pins: "tuple[int, ...]"

    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        self.pins = check_pins(data, clock)
        self._part, self._size, self._lanes, self._freq = part, size, len(data), freq
        self._program = self._assemble()

    def open(self) -> None:
        self._dma = claim_channel()
        try:
            self._machine = Machine(self._program, self.pins)
        except Exception:
            self._dma.close()
            raise
        feed(self._dma, self._machine.fifo, self._machine.dreq, self._size, self._program.width)

    def send(self, frame: bytearray) -> None:
        if machine.freq() != self._program.system_hz:
            self._retime()
        dma = self._dma
        while dma.active():
            pass
        dma.read = frame  # type: ignore[attr-defined]
        dma.active(1)

    def busy(self) -> bool:
        return self._dma.active() or self._machine.busy()

    def close(self) -> None:
        self._dma.active(0)  # before 1.27, close() frees the channel without stopping it
        self._dma.close()
        self._machine.release()
        for pin in self.pins:
            machine.Pin(pin, machine.Pin.OUT, value=0)

    def _assemble(self) -> Program:
        return Program(self._part, self._size, self._lanes, self._freq, machine.freq())

    def _retime(self) -> None:
        """Follow a change of the system clock, or raise and stay as before."""
        old, new = self._program, self._assemble()
        self.wait()
        self._program = new
        if new.code == old.code:
            self._machine.set_divider(new.div)
            return
        self.close()
        try:
            self.open()
        except RuntimeError:
            # No room for the new program. The old one comes back, so that deinit() still works.
            self._program = old
            self.open()
            raise


connect = PioDma
