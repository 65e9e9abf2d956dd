"""On RP2, the same PIO programs as under MicroPython, written in the background."""

import microcontroller
import rp2pio

from .. import Transport
from ..pio import Program
from .pins import find_pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin, Words
    from ...parts import Part

# `rp2pio` tells programs apart by address, so each lives in one buffer that is never freed.
_programs: "dict[bytes, Words]" = {}


class BackgroundPio(Transport):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        self._lanes = len(data)
        if self._lanes > 8:
            raise ValueError("CircuitPython drives up to 8 lanes, not %d" % self._lanes)
        pins = [find_pin(pin) for pin in data + (() if clock is None else (clock,))]
        # In pairs: given more, the firmware compares every pin with the first.
        apart = [
            i for i in range(1, self._lanes) if not rp2pio.pins_are_sequential(pins[i - 1 : i + 1])
        ]
        if apart or pins.count(pins[-1]) > 1:
            raise ValueError("lanes need consecutive rising pins, and a clock its own")
        self.pins = self._pins = tuple(pins)
        self._part, self._size, self._freq = part, size, freq
        self._program()

    def open(self) -> None:
        program = self._program()
        self._system_hz = microcontroller.cpu.frequency
        rate = self._system_hz * 256 // program.div
        try:
            machine = rp2pio.StateMachine(
                _programs.setdefault(bytes(program.code), program.code),
                rate,
                init=program.init,
                first_out_pin=self._pins[0],
                out_pin_count=self._lanes,
                first_sideset_pin=self._pins[-1] if self._freq else None,
                auto_pull=True,
                pull_threshold=program.bits,
                out_shift_right=self._lanes > 1,
                in_shift_right=False,
            )
        except RuntimeError:
            raise RuntimeError("no free PIO state machine: deinit() a strip, or use lanes")
        if machine.frequency != rate:
            # The firmware rounds up a divider that was already right, so ask for a little more.
            machine.frequency = self._system_hz * 256 // (program.div - 1)
            if machine.frequency > rate:
                machine.frequency = rate
        self._machine = machine
        self._rest = machine.offset + program.rest
        self._written = False  # until then, `writing` is wrongly true

    def send(self, frame: bytearray) -> None:
        if microcontroller.cpu.frequency != self._system_hz:
            self._program()  # raises where the new clock cannot make the timing
            self.wait()
            self.close()
            self.open()
        machine = self._machine
        while self._written and machine.writing:
            pass
        machine.background_write(frame)
        self._written = True

    def busy(self) -> bool:
        machine = self._machine
        # The FIFO may still hold a short frame, but a resting machine takes it within a cycle.
        return self._written and machine.writing or machine.pc != self._rest

    def close(self) -> None:
        self._machine.deinit()

    def _program(self) -> Program:
        return Program(
            self._part, self._size, self._lanes, self._freq, microcontroller.cpu.frequency
        )
