"""Writes of WLED's state, from the request to the colours that the LED models decode."""

import json
import random

import pytest

from pixelwire import effects, palette, stream
from pixelwire.console import startup
from pixelwire.effects import uncompiled
from pixelwire.light import streams
from pixelwire.light.catalogue import PALETTES
from pixelwire_tools.web import effects as catalogue
from web.lights import BLACK, BLUE, GREEN, LEDS, RED, STRIP, WARM, http, solid, stored
from web.writes import random_write


def test_ids_never_change(lamp):
    first = (
        "Solid,Rainbow,Breathe,Chase,Comet,Scanner,Wipe,Twinkle,Fire,Plasma,Palette flow,"
        "Level meter,Scrolling text,Meteors,Fireworks,Bouncing balls,Lightning,Ripples,Rain,"
        "Metaballs,Life,Fireflies,Starfield,Snow,Fountain,Juggle,Ocean,Aurora,Candle,"
        "Sunrise,Spiral,Glitter,Heartbeat,Kaleidoscope,Tunnel,Lava,Stack,Silk,Pendulums,"
        "Fairy lights,Dissolve"
    ).split(",")
    listed = lamp.get("/json/effects")
    assert listed[: len(first)] == first and listed[100:] == ["Faulty", "Late", "Plain"]
    first = "Default Rainbow Heat Ice Ocean Forest Sunset Aurora Party Candle Meter".split()
    assert lamp.get("/json/palettes")[: len(first)] == first
    assert set(PALETTES[1:]) == set(palette.NAMES), "append a new palette to PALETTES"
    assert streams.PORTS.items() <= stream.PORTS.items()


@pytest.mark.parametrize("entry", catalogue.built_in(), ids=["solid", *effects.NAMES])
def test_every_effect_takes_both_ends_of_each_of_its_controls(lamp, capsys, entry):
    ends = {"flag": (False, True), "text": ("", "Hi"), "colours": ([RED], [GREEN, BLUE])}
    writes = [{"sx": 0, "ix": 255, "pal": 3}, {"sx": 255, "ix": 0, "col": [RED, GREEN, BLUE]}]
    for option in entry["options"]:
        values = (
            (option["low"], option["high"]) if "low" in option else ends.get(option["kind"], ())
        )
        writes += [{"fxdef": True, "opt": {option["name"]: value}} for value in values]
    for write in writes:
        state = lamp.write({"on": True, "seg": {"fx": entry["id"]} | write})
        assert state["seg"][0]["fx"] == entry["id"]
        lamp.wait(21)
    assert "stopped" not in capsys.readouterr().out


def test_with_auto_write_a_frame_is_shown_only_when_it_is_whole(lamp):
    lamp.write(solid(RED))
    strip, shown = lamp.names["strip"], []
    lamp.wait(20)
    strip.auto_write, strip.on_show = True, lambda _: shown.append(strip[0])
    lamp.wait(60, 3)
    assert shown == [RED] * 3


def test_the_self_test_plays_at_first_but_not_once_there_is_a_state(lamp):
    lamp.boot(stored([STRIP | {"effect": "selftest"}]))
    assert lamp.colours()[:3] == [(128, 0, 0), (0, 128, 0), (0, 0, 128)]
    lamp.write(solid(RED))
    lamp.wait(3000)
    assert lamp.boot().colours() == [RED] * LEDS


def test_on_off_and_brightness(lamp):
    assert lamp.colours() == [BLACK] * LEDS
    lamp.write({"on": True, "tt": 0})
    assert lamp.colours() == [WARM] * LEDS
    lamp.write(solid("00FF00", bri=51))
    assert lamp.colours() == [(0, 51, 0)] * LEDS
    state = lamp.write({"bri": 0, "tt": 0})
    assert (state["on"], state["bri"], lamp.colours()[0]) == (False, 51, BLACK)
    lamp.write({"on": "t", "bri": "~10", "tt": 0})
    assert lamp.colours()[0] == (0, 61, 0)


def test_a_transition_fades_colour_and_brightness(lamp):
    lamp.write(solid(RED))
    lamp.wait(20)
    lamp.write(solid(BLUE, tt=20))
    lamp.wait(960)
    assert lamp.colours()[0] == pytest.approx((128, 0, 128), abs=4)
    lamp.wait(1000)
    lamp.write({"transition": 20, "bri": 55})
    lamp.wait(960)
    assert lamp.colours()[0] == pytest.approx((0, 0, 155), abs=4)
    lamp.wait(1000)
    assert lamp.colours()[0] == (0, 0, 55)


def test_segments_lie_side_by_side_and_over_each_other(lamp):
    lamp.write(solid(RED))
    added = [
        {"id": 1, "start": 2, "stop": 4, "col": [BLUE], "bri": 128},
        {"id": 2, "start": 5, "len": 9},
    ]
    state = lamp.write({"tt": 0, "seg": added})
    assert [(s["start"], s["stop"], s["len"]) for s in state["seg"]] == [
        (0, 6, 6),
        (2, 4, 2),
        (5, 6, 1),
    ]
    assert lamp.colours() == [RED, RED, (0, 0, 128), (0, 0, 128), RED, WARM]
    lamp.write({"tt": 0, "seg": [{"id": 0, "on": False}, {"id": 2, "stop": 0}]})
    assert lamp.colours() == [BLACK] * 2 + [(0, 0, 128)] * 2 + [BLACK] * 2


def test_a_segment_reverses_and_freezes(lamp):
    lamp.write({"on": True, "tt": 0, "seg": {"fx": "rainbow", "opt": {"period_ms": 3_000_000}}})
    forwards = lamp.colours()
    lamp.write({"tt": 0, "seg": {"rev": True}})
    assert len(set(forwards)) == LEDS and lamp.colours() == forwards[::-1]
    lamp.write({"seg": {"frz": True, "sx": 255}, "tt": 0})
    lamp.wait(100)
    assert lamp.colours() == forwards[::-1]


def test_strips_are_numbered_end_to_end_and_keep_their_settings_brightness_as_the_most(lamp):
    lamp.boot(
        stored([STRIP, STRIP | {"data": 5, "part": "sk6812-rgbw", "leds": 2, "brightness": 0.2}])
    )
    state = lamp.write({"on": True, "bri": 255, "tt": 0, "seg": {"col": [[255, 0, 0, 50]]}})
    assert [(s["start"], s["stop"]) for s in state["seg"]] == [(0, 6), (6, 8)]
    assert lamp.colours(0) == [(255, 50, 50)] * LEDS and lamp.colours(1) == [(51, 0, 0, 10)] * 2
    assert lamp.get("/json/info")["leds"]["seglc"] == [1, 3]


def test_a_slider_and_its_option_follow_each_other(lamp):
    def tune(**write):
        segment = lamp.write({"seg": write})["seg"][0]
        return segment["sx"], segment["opt"]

    assert tune(fx="rainbow", sx=255) == (255, {"period_ms": 512})
    assert tune(opt={"period_ms": 32768}) == (0, {"period_ms": 32768})
    assert tune(opt={"period_ms": None}) == (128, {})


@pytest.mark.parametrize("scarce", [False, True], ids=["compiled", "with no RAM for that"])
def test_a_users_pattern_takes_its_options_and_a_broken_one_is_named(
    lamp, capsys, monkeypatch, scarce
):
    monkeypatch.setattr(startup, "scarce", lambda _: scarce)
    monkeypatch.setattr(uncompiled, "_LEDS_IN_A_DRAW", 4)
    lamp.boot().prompt.attach(lamp.names)  # as `pixelwire repl` does
    assert lamp.prompt.scheduler.cramped == scarce
    lamp.write({"on": True, "tt": 0, "seg": {"fx": "Plain", "opt": {"red": 1, "blue": True}}})
    assert lamp.colours() == [(255, 0, 255)] * LEDS
    assert "red runs from 0 to 1" in lamp.write({"seg": {"opt": {"red": 2}}}, 400)["error"]
    assert "faulty: NameError" in lamp.write({"seg": {"fx": 100}}, 400)["error"]
    lamp.write({"tt": 0, "seg": [{"stop": 3, "fx": "late"}, {"start": 3, "stop": 6}]})
    lamp.wait(1500, 4)
    lamp.write({"tt": 0, "seg": {"id": 1, "col": [GREEN]}})
    assert lamp.colours()[3:] == [GREEN] * 3
    assert capsys.readouterr().out.count("late stopped: NameError") == 1


def test_a_start_up_effect_that_no_state_can_say_plays_all_the_same(lamp):
    lamp.boot(stored([STRIP | {"effect": {"name": "palette_flow", "palette": [list(GREEN)]}}]))
    assert lamp.colours() == [GREEN] * LEDS and not lamp.get("/json/info")["driving"]


@pytest.mark.parametrize("mode, midway", [(0, 200), (1, 100)])
def test_the_night_light_goes_off_and_comes_back_on_as_it_was(lamp, mode, midway):
    lamp.write(
        solid(RED, bri=200, transition=0, nl={"on": True, "dur": 2, "mode": mode, "tbri": 0})
    )
    lamp.wait(60_000)
    assert lamp.colours()[0] == (midway, 0, 0) and lamp.get("/json/state")["nl"]["rem"] == 59
    lamp.wait(60_000)
    assert lamp.colours()[0] == BLACK and not lamp.get("/json/state")["nl"]["on"]
    lamp.write({"on": True})
    assert lamp.colours()[0] == (200, 0, 0)


def test_hyperion_can_use_an_effect_that_we_lack_and_put_back_the_whole_state(lamp):
    lamp.write(solid(GREEN, psave=1))
    saved = lamp.write(solid(RED, bri=99))
    reply = lamp.send(http("/json/state", {"seg": [{"fx": 99}]}, "PUT"))
    assert reply.json == {"success": True, "ignored": ["seg.fx"]}
    lamp.write({"ps": 1})
    assert lamp.write(saved | {"tt": 0}) == saved and lamp.colours()[0] == (99, 0, 0)


def test_the_prompt_and_the_network_take_the_strip_in_turn(lamp):
    lamp.prompt.play("breathe", colour=0x00FF00, period_ms=8000)
    segment = lamp.get("/json/state")["seg"][0]
    assert (segment["fx"], segment["col"][0], segment["opt"]) == (
        2,
        [0, 255, 0],
        {"period_ms": 8000},
    )
    lamp.write(solid(RED, psave=1))
    lamp.write({"playlist": {"ps": [1], "dur": 1}})
    strip = lamp.names["strip"]
    strip.fill(BLUE)
    strip.show()
    lamp.wait(1000, 10)
    assert lamp.colours() == [BLUE] * LEDS and not lamp.get("/json/info")["driving"]
    lamp.write({"tt": 0})
    assert lamp.colours() == [RED] * LEDS


@pytest.mark.parametrize("seed", range(3))
def test_any_write_is_taken_whole_or_changes_nothing(lamp, capsys, seed):
    lamp.boot(stored([STRIP | {"max_ma": 100}]))
    rng, taken = random.Random(seed), 0
    before = lamp.get("/json/state"), lamp.get("/presets.json")
    for _ in range(200):
        write = random_write(rng)
        reply = lamp.send(http("/json/state", json.dumps(write).encode()))
        after = lamp.get("/json/state"), lamp.get("/presets.json")
        for state, _ in (before, after):
            state["nl"].pop("rem", None)
        assert reply.status == 200 or (reply.status == 400 and after == before), (write, reply.body)
        assert all(0 <= s["start"] < s["stop"] <= LEDS for s in after[0]["seg"]), write
        assert 1 <= after[0]["bri"] <= 255 and 1 <= len(after[0]["seg"]) <= 8
        taken += reply.status == 200
        lamp.wait(21)
        before = lamp.get("/json/state"), after[1]
    assert 40 < taken < 160 and lamp.names["strip"].max_ma == 100
    assert lamp.get("/json/info")["leds"]["pwr"] <= 100
    assert "Error" not in capsys.readouterr().out
