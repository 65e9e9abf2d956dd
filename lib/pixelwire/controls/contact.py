"""A switch between a pin and the ground, or the supply."""

# The stubs lack `hard`, and each runtime has only one of the two kinds of pin.
# mypy: disable-error-code="call-arg, call-overload"

import sys

from ..support import const
from ..support.checks import whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable


class Contact:
    def __init__(self, pin: int, active_high: bool = False) -> None:
        whole("pin", pin, 0, 255)
        self._high = bool(active_high)
        try:
            from machine import Pin
        except ImportError:
            from digitalio import DigitalInOut, Pull

            from ..transports.circuitpython.pins import find_pin

            self._pin, self._line = None, DigitalInOut(find_pin(pin))
            self._line.switch_to_input(Pull.DOWN if active_high else Pull.UP)
        else:
            self._pin = Pin(pin, Pin.IN, Pin.PULL_DOWN if active_high else Pin.PULL_UP)

    def listen(self, on_edge: "Callable[[object], None]") -> None:
        """From a hard interrupt where there are such, since a soft one waits for the scheduler.

        CircuitPython has neither kind.
        """
        if self._pin and sys.platform == "rp2":
            self._pin.irq(on_edge, hard=True)
        elif self._pin:
            self._pin.irq(on_edge)

    def closed(self) -> bool:
        return bool(self._pin.value() if self._pin else self._line.value) == self._high

    def release(self) -> None:
        if self._pin:
            self._pin.irq(None)
        else:
            self._line.deinit()
