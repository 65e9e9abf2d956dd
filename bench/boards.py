"""Boots the emulated Pico for a benchmark."""

from bench import board_script
from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from rig.images import image, library
from rig.pico import Pico

# 5 mA per LED is less than the rainbow asks for, so the budget is at work in every frame.
LIGHT = "gamma=2.2, brightness=0.25, max_ma={max_ma}"


def micropython() -> Pico:
    pico = Pico(image("1.28"), library())
    pico.run(board_script("timing"))
    return pico


def deployed() -> Pico:
    """With the library packed, as deploy and build put it on an RP2040."""
    runtime = Firmware(stock.obtain(image("1.28"), None)).runtime
    pico = Pico(image("1.28"), payload.library(runtime))
    pico.run(board_script("timing"))
    return pico


def light(leds: int) -> str:
    return LIGHT.format(max_ma=5 * leds)
