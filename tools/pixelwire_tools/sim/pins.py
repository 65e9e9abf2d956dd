"""Pins by number. One that has only a name, such as NEOPIXEL, gets a number above every GPIO."""

import re

_GPIOS = range(256)  # more than any chip has
_FIRST_NAMED = 1000
_PICO_LED = 25
_NUMBERED = re.compile(r"(?:GPIO|GP|IO|D)?_?([0-9]+)")
_names: list[str] = []


def named(name: str) -> int:
    """The number of a pin with this name. `5`, `GP5`, `GPIO5`, `IO5` and `D5` are the same pin."""
    name = name.strip().upper().removeprefix("BOARD.")
    if match := _NUMBERED.fullmatch(name):
        return _checked(int(match[1]))
    if name == "LED":
        return _PICO_LED
    if not name.isidentifier():
        raise ValueError(f"{name!r} is no pin's name")
    if name not in _names:
        _names.append(name)
    return _FIRST_NAMED + _names.index(name)


def gpio(pin: object) -> int:
    """The number of a pin, or of the pin object that stands for it."""
    number = getattr(pin, "id", pin)
    if not isinstance(number, int) or isinstance(number, bool):
        raise TypeError(f"a pin is a GPIO number or a Pin, not {pin!r}")
    return number if 0 <= number - _FIRST_NAMED < len(_names) else _checked(number)


def label(number: int) -> str:
    return f"GP{number}" if number in _GPIOS else _names[number - _FIRST_NAMED]


def _checked(number: int) -> int:
    if number not in _GPIOS:
        raise ValueError(f"there is no GPIO {number}; pins run from 0 to {_GPIOS[-1]}")
    return number
