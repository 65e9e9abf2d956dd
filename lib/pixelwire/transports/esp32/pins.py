"""Pins, however the user gave them."""

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..._types import Pin


def find_pins(given: "Sequence[Pin]") -> "tuple[list[machine.Pin], tuple[str, ...]]":
    """The pins' objects, and what each is known by however it was given."""
    found, names = [], []
    for pin in given:
        try:
            found.append(pin if isinstance(pin, machine.Pin) else machine.Pin(pin))
        except (TypeError, ValueError):
            raise ValueError("%r is not a GPIO pin of this chip" % (pin,))
        # A Pin tells its name only in its text: "Pin(4)" or "Pin(GPIO4, mode=OUT)".
        name = repr(found[-1]).split(",")[0].rstrip(")")
        if name in names:
            raise ValueError("%s) is given twice: the lines each need a pin of their own" % name)
        names.append(name)
    return found, tuple(names)


def number_of(pin: "machine.Pin") -> int:
    """On an ESP32, where its text is "Pin(4)"."""
    return int(repr(pin).split("(")[1].split(",")[0].rstrip(")"))


def drive_low(pins: "Sequence[machine.Pin]") -> None:
    """This also takes each pin from any peripheral, and refuses one that can only be an input."""
    for pin in pins:
        pin.init(machine.Pin.OUT, value=0)
