"""PIO fed by DMA, on RP2040 and RP2350 under MicroPython 1.25 and later."""

import machine

from . import Transport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Pin
    from ..part import Part

# Our open transports by state machine. The firmware hands out a machine in use without a word.
_running: "dict[int, PioDma]" = {}


class PioDma(Transport):
    # `rp2_setup.claim` sets these.
    id: int
    machine: "Any"
    dma: "Any"
    pio: "Any"
    loaded: "list[Any]"  # the program
    counter: int  # the address of the machine's program counter
    rest: int  # what that reads between frames
    system_hz: int

    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        from .rp2_setup import prepare

        self.part = part
        self.size = size
        self.lanes = len(data)
        self.freq = freq
        prepare(self, data + (() if clock is None else (clock,)))

    def open(self) -> None:
        from .rp2_setup import claim

        claim(self, _running)

    def send(self, frame: bytearray) -> None:
        if machine.freq() != self.system_hz:
            from .rp2_setup import retime

            retime(self)
        dma = self.dma
        while dma.active():
            pass
        dma.read = frame
        dma.active(1)

    def busy(self) -> bool:
        return bool(
            self.dma.active() or self.machine.tx_fifo() or machine.mem32[self.counter] != self.rest
        )

    def close(self) -> None:
        # Before 1.27, close() frees the channel without stopping it.
        self.dma.active(0)
        self.dma.close()
        self.machine.active(0)
        for pin in self.pins:
            machine.Pin(pin, machine.Pin.OUT, value=0)
        del _running[self.id]
        if not any(other.loaded is self.loaded for other in _running.values()):
            self.pio.remove_program(self.loaded)


connect = PioDma
