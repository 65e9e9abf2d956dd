"""The LEDs and buttons of `adafruit_circuitplayground`, whose real code needs the sensors too."""

from functools import cached_property

from pixelwire.compat._adafruit import NeoPixel
from pixelwire_tools.sim import pins
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.absent import Absent

_LEDS = 10
_INPUTS = {"button_a": "BUTTON_A", "button_b": "BUTTON_B", "switch": "SLIDE_SWITCH"}
_INPUTS |= {f"touch_{pad}": pad for pad in "A1 A2 A3 A4 A5 A6 A7 TX".split()}


class Playground:
    red_led = False

    @cached_property
    def pixels(self) -> NeoPixel:
        return NeoPixel(pins.named("NEOPIXEL"), _LEDS)

    def __getattr__(self, name: str) -> bool:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in _INPUTS:
            raise Absent(f"cp.{name}")
        return current().inputs[pins.named(_INPUTS[name])].level(current().poll())
