"""The micro:bit's pins, buttons and clock, and its `neopixel`. Its own display is not drawn."""

from itertools import takewhile

from pixelwire_tools.sim import pins
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins.absent import absent, nothing
from pixelwire_tools.sim.standins.drivers import LowByteNeoPixel

_PINS = (*range(17), 19, 20)
_FULL = 1023
_SENSORS = (
    "accelerometer compass microphone speaker audio i2c spi uart temperature Sound SoundEvent"
)


class MicrobitNeoPixel(LowByteNeoPixel):
    def show(self) -> None:
        self.write()

    def clear(self) -> None:
        self.fill((0,) * self.bpp)
        self.write()


class EdgePin:
    PULL_UP, PULL_DOWN, NO_PULL = range(3)
    write_analog = set_analog_period = set_analog_period_microseconds = set_touch_mode = nothing

    def __init__(self, number: int) -> None:
        self.id, self._line = number, current().inputs[number]

    def set_pull(self, pull: int) -> None:
        self._line.pulled_up = pull == self.PULL_UP

    def read_digital(self) -> int:
        self._line.is_output = False
        return int(self._line.level(current().poll()))

    def write_digital(self, level: int) -> None:
        self._line.is_output, self._line.driven = True, bool(level)
        current().poll()

    def read_analog(self) -> int:
        return round(_FULL * self._line.share(current().poll()))

    def is_touched(self) -> bool:
        return bool(self.read_digital())


class MicrobitButton:
    """`was_pressed` and `get_presses` each remember when they were last asked."""

    def __init__(self, name: str) -> None:
        self._line = current().inputs[pins.named(name)]
        self._asked_ns = {"was": -1.0, "count": -1.0}

    def is_pressed(self) -> bool:
        return self._line.level(current().poll())

    def was_pressed(self) -> bool:
        return self._presses("was") > 0

    def get_presses(self) -> int:
        return self._presses("count")

    def _presses(self, question: str) -> int:
        since, now = self._asked_ns[question], current().poll()
        self._asked_ns[question] = now
        return sum(level for _, level in takewhile(lambda e: e[0] <= now, self._line.edges(since)))


class Display:
    show = scroll = clear = set_pixel = on = off = nothing
    read_light_level, get_pixel = absent("display.read_light_level"), absent("display.get_pixel")


class _Pictures(type):
    def __getattr__(cls, name: str) -> object:
        if not name.isupper():
            raise AttributeError(name)
        return cls()


class Image(metaclass=_Pictures):
    """Only something to give to the display. `Image.HEART` and every such name is one."""

    __init__ = nothing


def members() -> dict[str, object]:
    """Those of the module `microbit`."""
    return {
        **{f"pin{number}": EdgePin(number) for number in _PINS},
        **{name: absent(f"microbit.{name}") for name in _SENSORS.split()},
        "pin_logo": EdgePin(pins.named("LOGO")),
        "button_a": MicrobitButton("BUTTON_A"),
        "button_b": MicrobitButton("BUTTON_B"),
        "display": Display(),
        "Image": Image,
        "sleep": lambda ms: current().advance(max(ms, 0) * 1e6),
        "running_time": lambda: int(current().poll() // 1e6),
    }
