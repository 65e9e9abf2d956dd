"""The [[button]] and [[knob]] tables."""

from collections.abc import Collection

from pixelwire.controls.wired import DIM, STEPS
from pixelwire.effects import NAMES, create
from pixelwire.light.catalogue import COLOURS, PALETTES
from pixelwire.light.options import check
from pixelwire.pixels import Pixels
from pixelwire.pixels.channels import channels
from pixelwire.support.checks import number, whole
from pixelwire_tools import toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import arguments, strips, wiring
from pixelwire_tools.toml_file import Table

_GESTURES = ("press", "double", "hold")
_ACTION = ((str, dict), 'a name such as "toggle", or a table such as { preset = 1 }')
_SWITCH = (bool, "true or false")
_BUTTON: toml_file.Schema = {
    "pin": ((int, str), "a GPIO number"),
    **dict.fromkeys(_GESTURES, _ACTION),
    "active_high": _SWITCH,
}
_KNOB: toml_file.Schema = {
    "pin": ((int, str, list), "a GPIO number, or an encoder's two as in [10, 11]"),
    "turn": (str, 'a name such as "brightness"'),
    "reverse": _SWITCH,
}
_TRIAL_BYTES = 256
_TURNED = ("brightness", "effect", "preset", "palette", "speed")


def tidy_button(table: Table) -> Table:
    toml_file.check(table, _BUTTON, ["pin"])
    if not table.keys() & _GESTURES:
        raise UsageError('give it a press, a double or a hold, as in press = "toggle"')
    actions = {key: _action(key, table[key]) for key in _GESTURES if key in table}
    return table | actions | {"pin": wiring.one_pin(table["pin"])}


def tidy_knob(table: Table) -> Table:
    toml_file.check(table, _KNOB, ["pin", "turn"])
    pins = wiring.some_pins(table["pin"])
    if len(pins) > 2:
        raise UsageError("pin is a potentiometer's one pin, or an encoder's two")
    return table | {"pin": pins if len(pins) > 1 else pins[0], "turn": _name(table["turn"])}


def check_names(settings: Table, effects: list[Table]) -> None:
    """Against the entries of the light's catalogue."""
    options = {option["name"]: option for effect in effects for option in effect["options"]}
    sliders = [name for name in options if "low" in options[name]]
    for at, knob in enumerate(settings.get("knob", ()), 1):
        if knob["turn"] not in (*_TURNED, *sliders):
            choices = dict.fromkeys([*_TURNED, *sliders])
            raise UsageError(f"knob {at}: {toml_file.unknown('turn', knob['turn'], choices)}")
    for at, button in enumerate(settings.get("button", ()), 1):
        for key in _GESTURES:
            with strips.as_usage_error(f"button {at}: {key}: "):
                if isinstance(button.get(key), dict):
                    _check_look(button[key], effects, options)


def describe(kind: str, table: Table) -> str:
    if kind == "knob":
        pins = " and ".join(map(str, strips.pins(table, "pin")))
        sort = "an encoder" if isinstance(table["pin"], list) else "a potentiometer"
        return f"{sort} on GPIO {pins}, for {table['turn']}"
    return ", ".join(
        [f"GPIO {table['pin']}", *(f"{k} {table[k]}" for k in _GESTURES if k in table)]
    )


def _action(gesture: str, action: str | Table) -> str | Table:
    with strips.as_usage_error(f"{gesture}: "):
        if isinstance(action, dict):
            return _look(action)
        name = _name(action)
        if name == DIM and gesture != "hold":
            raise UsageError('only a hold can dim: use "brighter" or "dimmer"')
        return _one_of("action", name, ["toggle", "on", "off", DIM, *STEPS])


def _look(given: Table) -> Table:
    look = {key.replace("color", "colour"): value for key, value in given.items()}
    if not look:
        raise UsageError("give a preset, an effect, a brightness or an option in it")
    if "brightness" in look:
        look["brightness"] = strips.tidy({"brightness": look["brightness"]})["brightness"]
        number("brightness", look["brightness"], 0, 1)
    if not isinstance(look.get("preset", ""), str):
        whole("preset", look["preset"], 1, 250)
    if "effect" in look:
        look["effect"] = _name(look["effect"])
    if "palette" in look:
        look["palette"] = _one_of("palette", _name(look["palette"]), PALETTES)
    for key in look.keys() & COLOURS:
        channels(look[key], 4)
    return arguments.with_plain_colours(look)


def _check_look(look: Table, effects: list[Table], of_any_effect: Table) -> None:
    options, by_name = of_any_effect, {effect["name"].lower(): effect for effect in effects}
    if "effect" in look:
        effect = by_name[_one_of("effect", look["effect"], by_name)]
        options = {option["name"]: option for option in effect["options"]}
    for name in look.keys() - {"preset", "effect", "brightness", "palette", *COLOURS}:
        option = options[_one_of("option", name, options)]
        if option["kind"] == "colours":
            [channels(colour, 4) for colour in look[name]]
        else:
            check(option if "effect" in look else option | {"checked": True}, look[name])
    if look.get("effect") in NAMES:
        tuned = {name: look[name] for name in look.keys() & options.keys() - {"palette", *COLOURS}}
        create(look["effect"], Pixels(memoryview(bytearray(_TRIAL_BYTES)), 4), **tuned)


def _name(text: object) -> str:
    if not isinstance(text, str):
        raise UsageError(f"a name is in quotes, not {text!r}")
    return "_".join(text.lower().replace("-", " ").split())


def _one_of(kind: str, name: str, known: Collection[str]) -> str:
    if name not in known:
        raise UsageError(toml_file.unknown(kind, name, known))
    return name
