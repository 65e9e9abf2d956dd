"""Sends as MicroPython's own `neopixel` does. That holds no hardware, and works anywhere."""

import machine

from ..output import holders
from ..output.wiring import Wiring
from ..support.clock import sleep_us

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Pin, ReadOnly

_RESET_US = 300  # long enough for every known part


class BuiltInSender:
    def __init__(self, pin: "Pin") -> None:
        self._pin = pin if isinstance(pin, machine.Pin) else machine.Pin(pin)
        self._cut_short = False  # whether the last frame may lack its reset
        # As a new Strip would, close an older one here: it may be playing in the background.
        for taken in Wiring("sk6812", pin).connect(3).pins if holders else ():
            if taken in holders:
                holders[taken].close()
        self._pin.init(machine.Pin.OUT)

    def send(self, data: "ReadOnly", timing: "Sequence[int]") -> None:
        self._pin.init(machine.Pin.OUT)  # other code may have had the pin since
        if self._cut_short:
            sleep_us(_RESET_US)
        self._cut_short = True
        machine.bitstream(self._pin, 0, timing, data)
        sleep_us(_RESET_US)
        self._cut_short = False
