"""The pins of buttons, knobs, lamps and the microphone: whether the board has them, and free."""

from collections.abc import Iterator

from pixelwire_tools import boards
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips
from pixelwire_tools.toml_file import Table

MICROPHONE = ("pin", "sck", "ws", "sd")
_INPUT_ONLY = "is an input only"  # as the boards' files say it. Such a pin has no pull-up either
# On an ESP32 these are ADC1's, since Wi-Fi takes the other one.
_ANALOGUE = {
    "rp2040": range(26, 30),
    "rp2350": range(26, 30),
    "esp32": range(32, 40),
    "esp32s2": range(1, 11),
    "esp32s3": range(1, 11),
    "esp32c3": range(5),
    "esp32c6": range(7),
}
_ANALOGUE_ON_80_PINS = range(40, 48)  # of the larger RP2350


def some_pins(value: object) -> list[int]:
    with strips.as_usage_error("pin: "):
        return boards.parse_pins(
            ",".join(map(str, value)) if isinstance(value, list) else str(value)
        )


def one_pin(value: object) -> int:
    pin, *others = some_pins(value)
    if others:
        raise UsageError(f"pin is one pin, not {value}")
    return pin


def check(settings: Table, board: Board | None) -> list[str]:
    """Refuse a pin that cannot serve, and return warnings."""
    users: dict[int, str] = {}
    warnings = []
    for user, pin, analogue in _uses(settings):
        if pin in users:
            raise UsageError(f"{user} cannot have GPIO {pin}: {users[pin]} has it")
        users[pin] = user
        if not board or user.startswith("strip"):
            continue
        with strips.as_usage_error(f"{user}: "):
            if board.unusable.get(pin) != _INPUT_ONLY or user.endswith(("sck", "ws")):
                board.check_pin(pin)
            elif not (analogue or user.endswith("sd")):
                warnings.append(f"GPIO {pin} has no pull-up or pull-down: give {user} a resistor.")
            if analogue and pin not in _analogue(board):
                raise UsageError(
                    f"GPIO {pin} has no ADC that can be used; use {boards.spans(_analogue(board))}"
                )
    return warnings


def _analogue(board: Board) -> list[int]:
    larger = board.chip.name == "rp2350" and _ANALOGUE_ON_80_PINS[0] not in board.unusable
    pins = _ANALOGUE_ON_80_PINS if larger else _ANALOGUE[board.chip.name]
    return [pin for pin in pins if board.unusable.get(pin, _INPUT_ONLY) == _INPUT_ONLY]


def _uses(settings: Table) -> Iterator[tuple[str, int, bool]]:
    for at, strip in enumerate(settings.get("strips", ()), 1):
        for pin in strips.pins(strip, "data") + strips.pins(strip, "clock"):
            yield f"strip {at}", pin, False
    for kind in ("button", "knob", "lamp"):
        for at, table in enumerate(settings.get(kind, ()), 1):
            pins = strips.pins(table, "pin")
            for pin in pins:
                yield f"{kind} {at}", pin, kind == "knob" and len(pins) == 1
    for key, pin in settings.get("microphone", {}).items():
        if key in MICROPHONE:
            yield f"the microphone's {key}", pin, key == "pin"
