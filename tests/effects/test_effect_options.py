"""What every effect's options have in common."""

import ast
import inspect
import re

import pytest

from effects.effect_kinds import FUNCTIONS
from pixelwire import effects
from pixelwire.effects import NAMES, create
from pixelwire.effects.base import Effect, period_limits
from pixelwire.effects.options import OR_NONE
from pixelwire.layout import Matrix
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import strips
from pixelwire_tools.web.effects import built_in
from rig import ROOT, unix

each = pytest.mark.parametrize("name", NAMES)
OTHERS = {
    "colour": [1, 2, 250],
    "background": "maroon",
    "peak": "#00ff00",
    "colours": [0x0000FF, "red"],
    "palette": "forest",
    "period_ms": 777,
    "seed": 9,
    "count": 1,
    "speed": 3,
}


def class_of(name):
    return getattr(effects, name.title().replace("_", ""))


def options_of(name):
    parameters = list(inspect.signature(FUNCTIONS[name] or class_of(name)).parameters)
    return parameters[3 if FUNCTIONS[name] else 1 :]


def pictures(view, effect):
    return [effect.draw(ms) or bytes(view.buf) for ms in (100, 900, 1700, 2900)]


@pytest.mark.parametrize("name", NAMES[12:])
def test_each_option_changes_the_picture(pixels, name):
    view = Matrix(pixels(30), 5, 6)
    usual = pictures(view, create(name, view))
    assert pictures(view, class_of(name)(view)) == usual
    for option in options_of(name):
        assert pictures(view, create(name, view, **{option: OTHERS[option]})) != usual, option


@pytest.mark.parametrize("name", [n for n in NAMES if {"colour", "colours"} & set(options_of(n))])
def test_color_is_colour(pixels, name):
    strip = pixels(9)
    option = "colours" if name == "wipe" else "colour"
    american = {option.replace("colour", "color"): OTHERS[option]}
    expected = pictures(strip, create(name, strip, **{option: OTHERS[option]}))
    assert pictures(strip, create(name, strip, **american)) == expected
    assert pictures(strip, class_of(name)(strip, **american)) == expected
    with pytest.raises(TypeError, match=f"{option} is given twice"):
        create(name, strip, **american, **{option: 0})


@each
def test_a_wrong_option_lists_the_right_ones(pixels, name):
    with pytest.raises(TypeError) as error:
        class_of(name)(pixels(1), sped=1)
    assert str(error.value) == "no option 'sped': there are " + ", ".join(options_of(name))


def test_a_class_takes_its_strip_by_name(pixels):
    strip = pixels(1)
    effects.Breathe(strip=strip, period_ms=1000, color=7).draw(500)
    assert strip[0] == (0, 0, 7)


def test_micropython_takes_color_and_names_a_wrong_option():
    found = unix.value("""
        from pixelwire.effects import Breathe, create
        from pixelwire.pixels import Pixels

        strip = Pixels(memoryview(bytearray(3)), 3)
        Breathe(strip, 1000, color=7).draw(500)
        try:
            create("rain", strip, sped=1)
        except TypeError as error:
            print((strip[0], str(error)))
    """)
    assert found[0] == (0, 0, 7) and "'sped'" in found[1]


@pytest.mark.parametrize("name", NAMES[12:])
def test_the_settings_take_it_with_all_of_its_options(name):
    options = {option: OTHERS[option] for option in options_of(name)}
    written = {option.replace("colour", "color"): value for option, value in options.items()}

    def check(**given):
        strip = strips.tidy({"data": 2, "effect": {"name": name.replace("_", " "), **given}})
        strips.complete(strip, None)
        return strip["effect"]

    assert check(**written) == {"name": name, **options}
    with pytest.raises(UsageError, match="sped"):
        check(sped=1)
    first = options_of(name)[0]
    with pytest.raises(UsageError, match=first):
        check(**{first: -1})


@pytest.mark.parametrize("name", NAMES[12:])
def test_the_manual_gives_its_options_and_their_defaults(name):
    manual = (ROOT / "docs/effects.md").read_text().splitlines()
    (row,) = [line for line in manual if line.startswith(f"| `{name}` |")]
    if not FUNCTIONS[name]:
        parameters = inspect.signature(class_of(name)).parameters
        *_, period, others, _ = row.split("|")
        listed = re.findall(r"`(\w+)(?:=([^`]+))?`", others)
        assert ["period_ms", *(option for option, _ in listed)] == options_of(name)
        for option, default in [("period_ms", period.strip()), *listed]:
            assert not default or ast.literal_eval(default) == parameters[option].default


def limits_of(name):
    if FUNCTIONS[name]:
        return FUNCTIONS[name].__globals__["LIMITS"]
    kind = class_of(name)
    period = {"period_ms": period_limits(kind)} if "period_ms" in options_of(name) else {}
    return kind.__init__.limits | period


@each
def test_every_number_has_limits_and_is_held_to_them(pixels, name):
    parameters = inspect.signature(FUNCTIONS[name] or class_of(name)).parameters
    limits = dict(limits_of(name))
    numbers = {o for o in options_of(name) if re.search("int|float", str(parameters[o].annotation))}
    assert set(limits) - {"level"} == numbers
    if name == "wipe":  # each of its four colours takes a period
        limits["period_ms"] = (1, limits["period_ms"][1] // 4)
    for option, (least, most, *others) in limits.items():
        assert (OR_NONE in others) == (parameters[option].default is None)
        for value in (least, most):
            create(name, pixels(2), **{option: value})
        for value in (least - 1, most + 1):
            with pytest.raises(ValueError, match=f"^{option} runs from {least} to {most:.0f}, "):
                create(name, pixels(2), **{option: value})
        if not others:
            with pytest.raises(TypeError, match=f"^{option} is a (whole )?number, not None"):
                create(name, pixels(2), **{option: None})


def test_the_sliders_stay_inside_the_limits_and_no_effect_is_made_to_find_them(monkeypatch):
    monkeypatch.delattr(Effect, "__init__")
    for entry in built_in()[1:]:
        sliders = {one["name"]: one for one in entry["options"] if "low" in one}
        assert set(sliders) == set(limits_of(entry["name"]))
        for option, (least, most, *_) in limits_of(entry["name"]).items():
            low, high = sorted((sliders[option]["low"], sliders[option]["high"]))
            assert least <= low < high <= most


def test_micropython_holds_a_users_class_to_its_limits():
    found = unix.value("""
        from pixelwire.effects.options import OR_NONE, takes_options

        class Dot:
            @takes_options(speed=(0, 2.5), size=(1, 8, OR_NONE))
            def __init__(self, strip, *, speed=1, size=None):
                self.took = speed, size

        def outcome(**options):
            try:
                return Dot(None, **options).took
            except (TypeError, ValueError) as error:
                return str(error)

        print([outcome(speed=0.5, size=None), outcome(speed=3), outcome(size=1.5)])
    """)
    refusals = ["speed runs from 0 to 2.5, not 3", "size is a whole number, not 1.5"]
    assert found == [(0.5, None), *refusals]
