"""The write that a step or a turn comes to. It is empty where there is nothing to change."""

import math

from ..light.catalogue import PALETTES, SLIDERS
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..light.light import Light
    from ..support.json_file import Table

_BRIGHTNESS_STEPS = const(20)
_SLIDER_STEP = const(8)
_QUICKLY = const(1)  # tenths of a second, for a fade that follows a hand


def stepped(light: "Light", segment: "Table", what: str, by: int) -> "Table":
    """Lists go round, and levels stop at their ends."""
    choices, now = _choices(light, segment, what)
    if what == "brightness":
        step = round(math.sqrt((now - 1) / 254) * _BRIGHTNESS_STEPS) + by
        level = _brightness(min(max(step / _BRIGHTNESS_STEPS, 0), 1))
        choice = max(level, now) if by > 0 else min(level, now)
        if by <= 0 and not light.state.on:
            return {}
    elif isinstance(choices, range):
        choice = min(max(now + by * _SLIDER_STEP, 0), 255)
    elif choices:
        at = len([one for one in choices if one < now]) - (by > 0 and now not in choices)
        choice = choices[(at + by) % len(choices)]
    else:
        return {}
    return _choosing(light, segment, what, choice)


def turned(light: "Light", segment: "Table", what: str, position: float) -> "Table":
    if what == "brightness":
        return _choosing(light, segment, what, _brightness(position))
    choices, now = _choices(light, segment, what)
    choice = choices[min(int(position * len(choices)), len(choices) - 1)] if choices else now
    return {} if choice == now else _choosing(light, segment, what, choice)


def _choices(light: "Light", segment: "Table", what: str) -> "tuple[Sequence[int], int]":
    """And the present one. An option that this effect lacks has none."""
    effect = light.catalogue[segment["fx"]]
    if what == "brightness":
        return range(256), light.report()["bri"]
    if what == "effect":
        return light.catalogue.ids(), effect.id
    if what == "preset":
        return sorted(light.presets.texts), light.state.recalled
    if what == "palette":
        return list(range(len(PALETTES))), segment["pal"]
    name = _option(effect.sliders, what)
    if name not in effect.sliders:
        return (), 0
    if name in effect.sliders[: len(SLIDERS)]:
        return range(256), segment[SLIDERS[effect.sliders.index(name)]]
    from ..light.options import position_of

    option = effect.options[name]
    return range(256), position_of(option, segment["opt"].get(name, option["default"] or 0))


def _choosing(light: "Light", segment: "Table", what: str, choice: int) -> "Table":
    if what == "brightness":
        return {"bri": choice, "tt": _QUICKLY}
    if what == "preset":
        return {"ps": choice}
    if what == "effect":
        return {"on": True, "seg": {"fx": choice}}
    if what == "palette":
        return {"seg": {"pal": choice}}
    effect = light.catalogue[segment["fx"]]
    name = _option(effect.sliders, what)
    if name in effect.sliders[: len(SLIDERS)]:
        return {"seg": {SLIDERS[effect.sliders.index(name)]: choice}, "tt": 0}
    from ..light.options import value_at

    return {"seg": {"opt": {name: value_at(effect.options[name], choice)}}, "tt": 0}


def _option(sliders: "list[str]", what: str) -> str:
    return "period_ms" if what == "speed" and what not in sliders else what


def _brightness(position: float) -> int:
    """The eye takes a square for an even rise. The lowest is still lit."""
    return 1 + round(254 * position * position)
