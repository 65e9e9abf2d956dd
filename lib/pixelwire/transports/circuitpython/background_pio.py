"""On RP2, the same PIO programs as under MicroPython, written in the background."""

import atexit

import microcontroller
import rp2pio

from ...support.clock import ticks_ms, ticks_since
from .. import Transport
from ..pio import PioProgram
from .pins import find_pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin, Words
    from ...parts import Part

_SPINS = 100  # between looks at the clock, which would delay the next frame
_FIRMWARE_PAUSE_MS = 1000  # the firmware may stop us for a while, as to write to its drive

# `rp2pio` tells programs apart by address, so each lives in one buffer that is never freed.
_programs: "dict[bytes, Words]" = {}
_open: "set[BackgroundPio]" = set()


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
        self._claimed = False
        self._system_hz = 0  # for which the machine is set up, once it is
        self._written = False  # until then, `writing` is wrongly true
        self._program()

    def open(self) -> None:
        program = self._program()
        system_hz = microcontroller.cpu.frequency
        rate = system_hz * 256 // program.div
        try:
            self._machine = machine = rp2pio.StateMachine(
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
            self._claimed = True
        except RuntimeError:
            raise RuntimeError("no free PIO state machine: deinit() a strip, or use lanes")
        if machine.frequency != rate:
            # The firmware rounds up a divider that was already right, so ask for a little more.
            machine.frequency = system_hz * 256 // (program.div - 1)
            if machine.frequency > rate:
                machine.frequency = rate
        self._rest = machine.offset + program.rest
        self._patience_ms = program.patience_ms
        self._busy_since: "int | None" = None
        _open.add(self)
        self._system_hz = system_hz

    def send(self, frame: bytearray) -> None:
        if microcontroller.cpu.frequency != self._system_hz:
            self._program()  # raises where the new clock cannot make the timing
            self.wait()
            self.close()
            self.open()
        machine = self._machine
        while self._written and machine.writing and self.busy():
            for _ in range(_SPINS):
                if not machine.writing:
                    break
        machine.background_write(frame)
        self._written, self._busy_since = True, None

    def busy(self) -> bool:
        machine = self._machine
        # The FIFO may still hold a short frame, but a resting machine takes it within a cycle.
        if not (self._written and (machine.writing or machine.pc != self._rest)):
            return False
        if self._busy_since is None:
            self._busy_since = ticks_ms()
        elif ticks_since(self._busy_since, ticks_ms()) > self._patience_ms + _FIRMWARE_PAUSE_MS:
            self.close()
            self.open()
            raise RuntimeError("other code has stopped this strip's state machine or DMA")
        return True

    def close(self) -> None:
        self._system_hz, self._written = 0, False
        _open.discard(self)
        if self._claimed:
            self._machine.deinit()
            self._claimed = False

    def _program(self) -> PioProgram:
        return PioProgram(
            self._part, self._size, self._lanes, self._freq, microcontroller.cpu.frequency
        )


def _finish_frames() -> None:
    for transport in _open:
        transport.wait()


# When code.py ends, the firmware resets every state machine, even in mid-frame.
atexit.register(_finish_frames)
