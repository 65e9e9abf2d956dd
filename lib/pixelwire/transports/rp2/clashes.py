"""Works out what other code has done to a strip's hardware."""

import machine

from ...support import const
from .hardware import MACHINE, PINS, Hardware

_FUNCSEL = const(31)
_SIO = const(5)
_NO_FUNCTION = const(31)
_ADDR_TO_INSTR = const(4)
_JUMP_ADDRESS = const(31)  # which loading changes


def check_pins_are_free(hardware: Hardware) -> None:
    """A pin that was only made a plain GPIO again may be taken back, but not one in use."""
    for place, pin in enumerate(hardware.pins, PINS):
        function = hardware.registers[place][0] & _FUNCSEL
        if not (hardware.holds(place) or function in (_SIO, _NO_FUNCTION)):
            raise RuntimeError("other code has taken this strip's %r" % machine.Pin(pin))


def abandon(hardware: Hardware) -> None:
    """Release hardware on which a frame is stuck."""
    running = machine.mem32[hardware.counter + _ADDR_TO_INSTR] | _JUMP_ADDRESS
    if hardware.holds(MACHINE) and running not in [op | _JUMP_ADDRESS for op in hardware.code]:
        hardware.listing.clear()  # another program lies there now: no machine may share or free it
    hardware.release()
