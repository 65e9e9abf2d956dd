"""Pins, however the user gave them."""

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin


def find_pin(pin: "Pin") -> "tuple[machine.Pin, str]":
    """The pin's object, and what it is known by however it was given."""
    try:
        found = pin if isinstance(pin, machine.Pin) else machine.Pin(pin)
    except (TypeError, ValueError):
        raise ValueError("%r is not a GPIO pin of this chip" % (pin,))
    # A Pin tells its name only in its text: "Pin(4)" or "Pin(4, mode=Pin.OUT)".
    return found, repr(found).split(",")[0].rstrip(")")
