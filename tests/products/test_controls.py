import random

import pytest

from pixelwire.controls import Button, Dial, Knob
from pixelwire.effects import NAMES
from pixelwire_tools.cli import main
from pixelwire_tools.errors import UsageError
from pixelwire_tools.sim.inputs import Change, Switch
from products.boards import RGB, WEB, stored_for
from web.lights import BLACK, BLUE, RED, WARM

LAMP = f'{RGB}leds = 2\neffect = "none"\n'
# Each gesture, as how long the contact is closed, then open, and so on, in ms.
GESTURES = {
    "press": [(40, 400)],
    "double": [(40, 200), (50, 220), (40, 500)],
    "hold": [(700, 2000)],
}


def bouncing(rng, ms, closed):
    """A change, and then up to 8 ms of chatter."""
    times = sorted(rng.uniform(0.1, 8) for _ in range(2 * rng.randint(0, 6)))
    states = [Switch.CLOSED, Switch.OPEN][:: 1 if closed else -1]
    return [Change(15, (ms + at) * 1e6, states[n % 2]) for n, at in enumerate([0, *times])]


@pytest.mark.parametrize("seed", range(8))
def test_gestures_are_told_apart_through_bounce_however_late_the_polls(simulator, seed):
    rng, seen, ms = random.Random(seed), [], 100
    button = Button(15, *(lambda name=name: seen.append(name) for name in GESTURES))
    made = rng.choices(list(GESTURES), k=25)
    for gesture in made:
        for number, (least, most) in enumerate([*GESTURES[gesture], (350, 600)]):
            simulator.inputs.plan(bouncing(rng, ms, closed=number % 2 == 0))
            ms += rng.randint(least, most)
    button._contact.listen(button._note)  # the simulator looks ahead only when asked
    while simulator.now_ns < (ms + 100) * 1e6:
        simulator.advance(rng.choice([5, 20, 20, 60, 900]) * 1e6)
        button.poll()
    button.poll()
    assert seen == made


def test_a_lone_press_comes_at_once_and_a_glitch_never(simulator):
    seen = []
    simulator.inputs.plan(
        Change(15, ms * 1e6, state)
        for ms, state in [(10, Switch.CLOSED), (14, Switch.OPEN), (100, Switch.CLOSED)]
    )
    button = Button(15, lambda: seen.append(round(simulator.now_ns / 1e6)))
    for _ in range(100):
        simulator.advance(5e6)
        button.poll()
    assert len(seen) == 1 and 120 <= seen[0] <= 126 and button.down


def test_a_noisy_knob_is_still_until_it_is_turned_and_reaches_both_ends(simulator):
    rng, seen = random.Random(1), []
    shares = [0.5] * 200 + [0.5 + n / 100 for n in range(50)] + [0.995] * 20 + [0.005] * 200
    simulator.inputs.plan(
        Change(26, n * 20e6, share + rng.uniform(-0.004, 0.004)) for n, share in enumerate(shares)
    )
    knob = Knob(26, lambda position: seen.append((simulator.now_ns // 20e6, position)))
    for _ in shares:
        simulator.advance(20e6)
        knob.poll()
    assert seen[0][0] >= 200 and [position for _, position in seen[-2:]] == [1, 0]
    assert len(seen) > 35


def test_an_encoder_loses_no_click_to_bounce(simulator):
    rng, ms, total, seen = random.Random(2), 10, 0, []
    for _ in range(200):
        way = rng.choice([1, 1, -1])
        total += way
        for closed in (True, False):
            for pin in (10, 11)[::way]:
                simulator.inputs.plan(one._replace(pin=pin) for one in bouncing(rng, ms, closed))
                ms += 9
    dial = Dial(10, 11, seen.append)
    while simulator.now_ns < (ms + 300) * 1e6:
        simulator.advance(300e6)
        dial.poll()
    assert sum(seen) == total


ONE_BUTTON = f"""{LAMP}[[button]]
pin = 15
press = "Toggle"
double = {{ effect = "solid", color = "blue" }}
hold = "dim"
"""


@pytest.mark.parametrize("web", ["", WEB], ids=["alone", "with the page"])
def test_a_lamp_with_one_button(product, web):
    lamp = product(ONE_BUTTON + web)
    lamp.work("GP15=press", 600)
    assert lamp.colours() == [WARM] * 2
    lamp.work("GP15=press,press@0.3", 900)
    assert lamp.colours() == [BLUE] * 2
    lamp.work("GP15=hold,release@1.5", 1800)
    dimmed = lamp.colours()[0][2]
    lamp.work("GP15=hold,release@0.9", 1200)
    assert 30 < dimmed < 90 < lamp.colours()[0][2] < 255
    lamp.work("GP15=hold,release@5", 5300)
    assert lamp.colours() == [(0, 0, 1)] * 2, "dimming never switches off"
    lamp.wait(11_000, 20)
    assert lamp.boot().colours() == [(0, 0, 1)] * 2, "after a power cut"


def test_buttons_step_through_effects_and_presets(product, capsys):
    lamp = product(
        LAMP
        + "".join(
            f"[[button]]\npin = {pin}\npress = {action}\n"
            for pin, action in enumerate(
                ['"next preset"', '"previous-effect"', '{preset = "b"}', "{preset = 9}"], 10
            )
        )
    )
    for name, colour in (("A", RED), ("B", BLUE)):
        lamp.light.play("solid", colour=colour)
        lamp.names["save_preset"](name)
    shown = [(lamp.work(f"GP{pin}=press"), lamp.colours()[0])[1] for pin in (10, 10, 10, 12, 13)]
    assert shown == [RED, BLUE, RED, BLUE, BLUE]
    assert "GPIO 13: ValueError: there is no preset 9" in capsys.readouterr().out
    lamp.work("GP11=press")
    assert lamp.light.state()["seg"][0]["fx"] > len(NAMES), "round to the last of the user's"


def test_knobs(product):
    lamp = product(
        f'{RGB}leds = 8\neffect = {{name = "chase", colour = 0xFF0000, period_ms = 999999}}\n'
        '[[knob]]\npin = 26\nturn = "brightness"\nreverse = true\n'
        '[[knob]]\npin = "GP27"\nturn = "gap"\n'
        '[[knob]]\npin = [10, 11]\nturn = "effect"\n'
    )
    assert lamp.colours().count(RED) >= 2, "a knob does nothing until it is turned"
    lamp.work("GP26=75%")
    assert max(lamp.colours()) == (16, 0, 0)
    lamp.work("GP26=0%")
    lamp.work("GP27=100%")
    assert lamp.colours()[3:] == [BLACK] * 5
    lamp.work("GP10/GP11=-3")
    assert lamp.colours() == [RED] * 8


def test_a_program_does_the_same(product):
    lamp = product(LAMP)
    light = lamp.light
    light.play("Wipe", colours=["red"], period_ms=1)
    light.play("solid", color=RED)
    light.watch(Button(9, lambda: light.set(colour="blue")))
    lamp.work("GP9=press")
    assert lamp.colours() == [BLUE] * 2
    for call, cause in [
        (lambda: light.play("fier"), "no effect 'fier'"),
        (lambda: light.play("fire", hat=3), "fire has no option 'hat'"),
        (lambda: light.play("fire", heat=999), "heat runs from"),
        (lambda: light.play("fire", palette="x"), "no palette 'x'"),
        (lambda: light.recall("Nope"), "no preset 'Nope'"),
        (lambda: light.turn("brightness", 2), "position runs from 0 to 1"),
        (lambda: light.write("on"), "a change is a dict"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
        assert lamp.colours() == [BLUE] * 2
    light.toggle()
    assert lamp.colours() == [BLACK] * 2 and not light.state()["on"]


@pytest.mark.parametrize(
    "text, cause",
    [
        ('[[button]]\npin = 2\npress = "on"', "button 1 cannot have GPIO 2: strip 1 has it"),
        ('[[button]]\npin = 25\npress = "on"', "button 1: GPIO 25 of the"),
        ("[[button]]\npin = 9", "give it a press"),
        ('[[button]]\npin = 9\npress = "togle"', "did you mean 'toggle'"),
        ('[[button]]\npin = 9\npress = "dim"', "only a hold can dim"),
        ('[[button]]\npin = 9\nlong = "on"', "unknown key 'long'"),
        ('[[button]]\npin = 9\nhold = {effect = "fier"}', "hold: unknown effect 'fier'"),
        ('[[button]]\npin = 9\nhold = {effect = "fire", gap = 1}', "unknown option 'gap'"),
        ('[[button]]\npin = 9\nhold = {effect = "fire", heat = 999}', "heat runs from"),
        ('[[button]]\npin = 9\nhold = {colour = "rde"}', "rde"),
        ("[[button]]\npin = 9\nhold = {brightness = 2}", "brightness runs from 0 to 1"),
        ('[[knob]]\npin = 9\nturn = "speed"', "GPIO 9 has no ADC that can be used; use 26-28"),
        ('[[knob]]\npin = [9, 9]\nturn = "speed"', "knob 1 has it"),
        ('[[knob]]\npin = "9-11"\nturn = "speed"', "an encoder's two"),
        ('[[knob]]\npin = 26\nturn = "brihgtness"', "did you mean 'brightness'"),
        ("button = 15", r"a \[\[button\]\] table"),
    ],
)
def test_wrong_settings_are_refused(text, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(LAMP + text)


def test_an_esp32s_input_only_pins_serve_with_a_warning(capsys):
    text = '[[button]]\npin = 35\npress = "on"\n[[knob]]\npin = 34\nturn = "speed"'
    stored_for(LAMP + text, "esp32")
    assert "GPIO 35 has no pull-up" in capsys.readouterr().out


def test_a_later_deploy_keeps_them_until_it_is_told_otherwise():
    first = stored_for(ONE_BUTTON)
    assert stored_for("brightness = 0.5", before=first)["button"] == first["button"]
    assert "button" not in stored_for("button = []", before=first)
    with pytest.raises(UsageError, match="button 1 cannot have GPIO 15"):
        stored_for("data = 15", before=first)


def test_the_simulator_runs_a_settings_file(tmp_path, capsys):
    (tmp_path / "s.toml").write_text(ONE_BUTTON + WEB)
    flags = ["--settings", str(tmp_path / "s.toml"), "--input", "GP15=press@0.5,press@0.8"]
    assert main(["sim", *flags]) == 0
    assert "Last frame: #0000ff #0000ff" in capsys.readouterr().out
