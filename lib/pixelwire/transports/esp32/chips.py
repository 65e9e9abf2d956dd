"""Which chip of the ESP32 family this is, and its pins, however the user gave them."""

import os
import sys

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..._types import Pin

_ON_ESP32 = sys.platform == "esp32"


def chip_name() -> str:
    """Such as "ESP32" or "ESP32-S3", and empty on other ports."""
    if not _ON_ESP32:
        return ""
    import esp32

    if hasattr(esp32, "raw_temperature"):  # only the original has it
        return "ESP32"
    # Boards spell it in their own ways: "... with ESP32S3", "... with ESP32-C3FH4".
    model = os.uname().machine.split("ESP32")[-1].lstrip("-")
    return "ESP32-" + model[: 3 if model[2:3].isdigit() else 2]


def rmt_is_pooled() -> bool:
    """From MicroPython 1.27, channels have no fixed numbers, and `bitstream` takes any free one."""
    import esp32

    return hasattr(esp32.RMT, "bitstream_rmt")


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
