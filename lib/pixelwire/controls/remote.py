"""The light for programs, buttons and knobs. Each call is one write, made whole or not at all."""

import math

from ..light.catalogue import PALETTES, SLIDERS
from ..light.scheduler import Service
from ..support import const
from ..support.checks import number, whole

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Protocol

    from ..light.light import Light
    from ..support.json_file import Table

    class Control(Protocol):
        pin: int

        def poll(self) -> None: ...
        def close(self) -> None: ...


_POLL_MS = const(20)
_BRIGHTNESS_STEPS = const(20)
_SLIDER_STEP = const(8)
_QUICKLY = const(1)  # tenths of a second, for a fade that follows a hand


class Remote(Service):
    """What is turned is "brightness", "effect", "preset", "palette", "speed" or an option."""

    name = "the buttons and knobs"

    def __init__(self, light: "Light") -> None:
        self._light = light
        self._controls: "list[Control]" = []

    def state(self) -> "Table":
        with self._light.scheduler:
            return self._light.report()

    def write(self, change: "Table") -> None:
        if not isinstance(change, dict):
            raise TypeError('a change is a dict such as {"on": True}, not %r' % (change,))
        self._light.write(change)

    def toggle(self) -> None:
        self._light.write({"on": "t"})

    def switch(self, on: bool) -> None:
        self._light.write({"on": bool(on)})

    def play(self, effect: str, **options: object) -> None:
        from ..light.adoption import as_write

        segment = as_write(self._light.editor, effect, options)
        self._light.write({"on": True, "seg": dict(segment, fxdef=True, frz=False)})

    def set(self, **options: object) -> None:
        from ..light.adoption import as_write

        with self._light.scheduler:
            segment = as_write(self._light.editor, self._segment()["fx"], options)
            del segment["fx"]
            self._light.write({"seg": segment})

    def recall(self, preset: "int | str") -> None:
        with self._light.scheduler:
            if isinstance(preset, str):
                from ..light.saving import named

                found = named(self._light.presets, preset)
                if not found:
                    raise ValueError("there is no preset %r" % preset)
                preset = found
            self._light.write({"ps": whole("a preset's number", preset, 1, 250)})

    def step(self, what: str, by: int = 1) -> None:
        """Lists go round, and levels stop at their ends."""
        with self._light.scheduler:
            choice = self._stepped(what, whole("by", by, -9999, 9999))
            if choice is not None:
                self._light.write(self._choosing(what, choice))

    def turn(self, what: str, position: float) -> None:
        """From 0 to 1, over all that there is to choose from."""
        with self._light.scheduler:
            choice = self._turned(what, number("position", position, 0, 1))
            if choice is not None:
                self._light.write(self._choosing(what, choice))

    def watch(self, control: "Control") -> None:
        """Poll a button or a knob from now on."""
        if not hasattr(control, "poll"):
            raise TypeError("this takes a Button, a Knob or a Dial, not %r" % (control,))
        self._controls = self._controls + [control]
        self._light.scheduler.serve(self)

    def poll(self) -> int:
        for control in self._controls:
            try:
                control.poll()
            except Exception as error:  # a user's function may raise anything
                print("pixelwire: GPIO %d: %s: %s" % (control.pin, type(error).__name__, error))
        return _POLL_MS

    def close(self) -> None:
        controls, self._controls = self._controls, []
        for control in controls:
            control.close()

    def _segment(self) -> "Table":
        """The first that is selected."""
        self._light.follow()
        segments = self._light.state.segments
        return segments[min([n for n in segments if segments[n]["sel"]] or segments)]

    def _choices(self, what: str) -> "tuple[Sequence[int], int]":
        """And the present one. An option that this effect lacks has none."""
        light, segment = self._light, self._segment()
        effect = light.catalogue[segment["fx"]]
        if what == "brightness":
            return range(256), light.report()["bri"]
        if what == "effect":
            return light.catalogue.ids(), effect.id
        if what == "preset":
            return sorted(light.presets.texts), light.state.recalled
        if what == "palette":
            return list(range(len(PALETTES))), segment["pal"]
        name = self._option(what)
        if name not in effect.sliders:
            return (), 0
        if name in effect.sliders[: len(SLIDERS)]:
            return range(256), segment[SLIDERS[effect.sliders.index(name)]]
        from ..light.options import position_of

        option = effect.options[name]
        return range(256), position_of(option, segment["opt"].get(name, option["default"] or 0))

    def _stepped(self, what: str, by: int) -> "int | None":
        choices, now = self._choices(what)
        if what == "brightness":
            step = round(math.sqrt((now - 1) / 254) * _BRIGHTNESS_STEPS) + by
            level = _brightness(min(max(step / _BRIGHTNESS_STEPS, 0), 1))
            return max(level, now) if by > 0 else min(level, now) if self._light.state.on else None
        if isinstance(choices, range):
            return min(max(now + by * _SLIDER_STEP, 0), 255)
        at = len([one for one in choices if one < now]) - (by > 0 and now not in choices)
        return choices[(at + by) % len(choices)] if choices else None

    def _turned(self, what: str, position: float) -> "int | None":
        choices, now = self._choices(what)
        if what == "brightness":
            return _brightness(position)
        chosen = choices[min(int(position * len(choices)), len(choices) - 1)] if choices else now
        return None if chosen == now else chosen

    def _choosing(self, what: str, choice: int) -> "Table":
        if what == "brightness":
            return {"bri": choice, "tt": _QUICKLY}
        if what == "preset":
            return {"ps": choice}
        if what == "effect":
            return {"on": True, "seg": {"fx": choice}}
        if what == "palette":
            return {"seg": {"pal": choice}}
        return {"seg": self._slid(self._option(what), choice), "tt": 0}

    def _slid(self, name: str, position: int) -> "Table":
        effect = self._light.catalogue[self._segment()["fx"]]
        if name in effect.sliders[: len(SLIDERS)]:
            return {SLIDERS[effect.sliders.index(name)]: position}
        from ..light.options import value_at

        return {"opt": {name: value_at(effect.options[name], position)}}

    def _option(self, what: str) -> str:
        sliders = self._light.catalogue[self._segment()["fx"]].sliders
        return "period_ms" if what == "speed" and what not in sliders else what


def _brightness(position: float) -> int:
    """The eye takes a square for an even rise. The lowest is still lit."""
    return 1 + round(254 * position * position)
