"""What a [[button]] or a [[knob]] of the settings does to the light."""

import math

from ..support import const
from .remote import bound

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..support.json_file import Table
    from .remote import Remote

STEPS = {
    "brighter": ("brightness", 1),
    "dimmer": ("brightness", -1),
    "next_effect": ("effect", 1),
    "previous_effect": ("effect", -1),
    "next_preset": ("preset", 1),
    "previous_preset": ("preset", -1),
    "next_palette": ("palette", 1),
    "faster": ("speed", 1),
    "slower": ("speed", -1),
}
DIM = "dim"
_REPEATED = ("brighter", "dimmer", "faster", "slower")


class _Dimming:
    """Each hold goes the other way from the last, unless the brightness is at that end."""

    def __init__(self, light: "Remote") -> None:
        self._light, self._by = light, 1

    def begin(self) -> None:
        state = self._light.state()
        rising = not state["on"] or state["bri"] == 1 or state["bri"] < 255 and self._by < 0
        self._by = 1 if rising else -1

    def go_on(self) -> None:
        self._light.step("brightness", self._by)


def button(light: "Remote", entry: "Table") -> None:
    from .button import Button

    press, double, hold = [_action(light, entry.get(key)) for key in ("press", "double", "hold")]
    repeat = None
    if entry.get("hold") == DIM:
        dimming = _Dimming(light)
        hold, repeat = dimming.begin, dimming.go_on
    elif entry.get("hold") in _REPEATED:
        hold, repeat = None, hold
    high = entry.get("active_high", False)
    light.watch(Button(entry["pin"], press, double, hold, repeat=repeat, active_high=high))


def knob(light: "Remote", entry: "Table") -> None:
    from .knob import Dial, Knob

    what, pin, back = entry["turn"], entry["pin"], entry.get("reverse", False)
    if isinstance(pin, list):
        light.watch(Dial(pin[0], pin[1], lambda by: light.step(what, -by if back else by)))
    else:
        light.watch(Knob(pin, lambda at: light.turn(what, 1 - at if back else at)))


def _action(light: "Remote", action: "str | Table | None") -> "Callable[[], None] | None":
    if action is None:
        return None
    if isinstance(action, dict):
        return lambda: _look(light, dict(action))
    if action in STEPS:
        return bound(light.step, *STEPS[action])
    return light.toggle if action == "toggle" else bound(light.switch, action == "on")


def _look(light: "Remote", options: "Table") -> None:
    preset, effect = options.pop("preset", None), options.pop("effect", None)
    brightness = options.pop("brightness", None)
    if preset is not None:
        light.recall(preset)
    if effect:
        light.play(effect, **options)
    elif options:
        light.set(**options)
    if brightness is not None:
        light.write({"bri": math.ceil(brightness * 255)})
