"""Works out what other code has done to a strip's hardware, and recovers from it."""

import machine

from ...support import const
from ..pio import PioProgram
from .hardware import MACHINE, PINS, Hardware

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Protocol

    from ...parts import Part

    class Sender(Protocol):
        pins: "tuple[int, ...]"
        needs: "tuple[Part, int, int, int]"
        program: PioProgram
        hardware: Hardware
        frame: "bytearray | None"
        resent: bool

        def open(self) -> None: ...
        def send(self, frame: bytearray) -> None: ...
        def wait(self) -> None: ...
        def close(self) -> None: ...


_FUNCSEL = const(31)
_SIO = const(5)
_NO_FUNCTION = const(31)
_ADDR_TO_INSTR = const(4)
_JUMP_ADDRESS = const(31)  # which loading changes


def start_afresh(sender: "Sender") -> None:
    """After a clash or a new system clock. On an error, the next frame tries again."""
    _check_pins_are_free(sender.hardware)
    program = PioProgram(*sender.needs, machine.freq())
    if sender.hardware.holds(MACHINE):
        sender.wait()
    sender.close()
    sender.program = program
    sender.open()


def send_again(sender: "Sender") -> None:
    """Send a stuck frame on other hardware, once."""
    frame, sender.frame = sender.frame, None
    _abandon(sender.hardware)
    if sender.resent:
        raise RuntimeError("other code keeps stopping this strip's state machine or DMA")
    if frame:  # unless an interrupt has closed the strip meanwhile
        sender.send(frame)
        sender.resent = True


def _check_pins_are_free(hardware: Hardware) -> None:
    """A pin that was only made a plain GPIO again may be taken back, but not one in use."""
    for place, pin in enumerate(hardware.pins, PINS):
        function = hardware.registers[place][0] & _FUNCSEL
        if not (hardware.holds(place) or function in (_SIO, _NO_FUNCTION)):
            raise RuntimeError("other code has taken this strip's %r" % machine.Pin(pin))


def _abandon(hardware: Hardware) -> None:
    """Release hardware on which a frame is stuck."""
    running = machine.mem32[hardware.counter + _ADDR_TO_INSTR] | _JUMP_ADDRESS
    ours = running in [op | _JUMP_ADDRESS for op in hardware.code]
    if hardware.listing and hardware.holds(MACHINE) and not ours:
        hardware.listing.clear()  # another program lies there now: no machine may share or free it
    hardware.release()
