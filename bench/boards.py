"""Boots the emulated Pico for a benchmark."""

from bench import board_script
from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from rig.circuitpython import CircuitPico
from rig.images import image, library, on_a_drive
from rig.pico import Pico

# 5 mA per LED is less than the rainbow asks for, so the budget is at work in every frame.
LIGHT = "gamma=2.2, brightness=0.25, max_ma={max_ma}"


def micropython() -> Pico:
    pico = Pico(image("1.28"), library())
    pico.run(board_script("timing"))
    return pico


def deployed(files: dict[str, bytes] | None = None) -> Pico:
    """With the library packed, as deploy and build put it on an RP2040."""
    runtime = Firmware(stock.obtain(image("1.28"), None)).runtime
    pico = Pico(image("1.28"), payload.library(runtime) | (files or {}))
    pico.run(board_script("timing"))
    return pico


def circuitpython(version: str) -> CircuitPico:
    """With the library as deploy installs it."""
    return CircuitPico(image(version), on_a_drive(version))


def light(leds: int) -> str:
    return LIGHT.format(max_ma=5 * leds)
