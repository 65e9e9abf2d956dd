"""Bad input names its cause and changes nothing."""

import pytest

from pixelwire import Part, Strip
from pixelwire.parts import find
from rig.strips import CLOCK, DATA

DUAL = {"part": "587-2056-247F", "clock": CLOCK}
FIGURES = {"channel_ma": 20, "idle_ma": 1}


@pytest.mark.parametrize(
    ("arguments", "kind", "cause"),
    [
        ({"part": "sk6821"}, ValueError, "nearest names are sk6812"),
        ({"part": "587-2056-147F"}, ValueError, "nearest names are 587-2056-247F"),
        ({"part": 6812}, TypeError, "a part is a name"),
        ({"part": Part("x", order="RGB", **FIGURES)}, ValueError, "t0h"),
        (
            {"part": Part("x", order="RGB", max_freq=9, end_frame="0", **FIGURES)},
            ValueError,
            "ones",
        ),
        ({"part": Part("x", order="RRB", max_freq=9, **FIGURES)}, ValueError, "order"),
        ({"part": "587-2056-247F"}, ValueError, "needs a clock pin"),
        ({"clock": 3}, ValueError, "no clock pin"),
        ({**DUAL, "clock": DATA}, ValueError, "twice"),
        ({"count": 0}, ValueError, "at least 1"),
        ({"count": 2.0}, TypeError, "whole number"),
        ({"count": 10**9}, ValueError, "RAM"),
        ({"data": range(17)}, ValueError, "1 to 16"),
        ({"data": []}, ValueError, "1 to 16"),
        ({"data": -1}, ValueError, "no pin -1"),
        ({"data": 2.0}, TypeError, "GPIO number"),
        ({"brightness": 1.5}, ValueError, "brightness runs from 0 to 1"),
        ({"brightness": float("nan")}, ValueError, "brightness"),
        ({"brightness": "1"}, TypeError, "brightness"),
        ({"gamma": 0}, ValueError, "gamma"),
        ({"gamma": None}, TypeError, "gamma"),
        ({"white_balance": (1, 1)}, ValueError, "per channel"),
        ({"white_balance": (1, 1.5, 1)}, ValueError, "white_balance"),
        ({"order": "RGBW"}, ValueError, "GRB"),
        ({"hd": True}, ValueError, "dual-wire"),
        ({"auto_sleep": True}, ValueError, "no sleep"),
        ({"max_ma": 1}, ValueError, "idle"),
        ({"freq": 800_000}, ValueError, "single-wire"),
        ({"brightnes": 1}, TypeError, "brightnes"),
        ({**DUAL, "freq": 15_000_001}, ValueError, "15000000"),
        ({**DUAL, "freq": 10}, ValueError, "at least"),
        ({**DUAL, "end_frame": "twos"}, ValueError, "'zeros' or 'ones'"),
    ],
)
def test_a_refused_strip_leaves_the_one_on_its_pins_working(wired, arguments, kind, cause):
    leds = wired("sk6812", 2)
    with pytest.raises(kind, match=cause):
        Strip(
            **{"part": "sk6812", "count": 2, "data": DATA, **arguments},
            transport=leds.simulator.connect,
        )
    leds.strip.fill(7)
    assert [frame.colours for frame in leds.shown().frames] == [[(0, 0, 7)] * 2]


@pytest.mark.parametrize(
    ("part", "call", "kind", "cause"),
    [
        ("sk6812", "strip.set_dimming(3)", ValueError, "no dimming"),
        ("sk6812", "strip.sleep()", ValueError, "no sleep"),
        ("0808-ic", "strip.sleep()", ValueError, "no sleep"),
        ("0808-ic", "strip.wake()", ValueError, "no sleep"),
        ("0808-ic", "strip.set_dimming(32)", ValueError, "0 to 31"),
        ("0808-ic", "strip.set_dimming(0.5)", TypeError, "0 to 31"),
        ("587-2056-247F", "strip.sleep(0, 5)", IndexError, "0 to 4"),
        ("587-2056-247F", "strip.sleep(3, 1)", ValueError, "past stop"),
        ("587-2056-247F", "strip.set_dimming(1, 'a')", TypeError, "whole numbers"),
        ("sk6812", "strip[4] = 0", IndexError, "0 to 3"),
        ("sk6812", "strip.fill((1, 2, 256))", ValueError, "0 to 255"),
        ("sk6812", "strip[:] = [0, 0, 0, 0, 0]", ValueError, "4 LEDs"),
        ("sk6812", "strip.brightness = -0.1", ValueError, "0 to 1"),
        ("sk6812", "strip.white_balance = (0.5, 0.5, -1)", ValueError, "gain"),
        ("sk6812", "strip.order = 'RG'", ValueError, "letters"),
    ],
)
def test_a_refused_call_changes_nothing(wired, part, call, kind, cause):
    leds = wired(part, 4)
    leds.strip.fill((9, 8, 7))
    leds.strip.show()
    leds.strip.auto_write = True
    with pytest.raises(kind, match=cause):
        exec(call, {"strip": leds.strip})
    before, after = leds.shown().frames
    assert after.data == before.data


@pytest.mark.parametrize("call", ["show()", "sleep()", "wake()", "current_ma"])
def test_a_closed_strip_says_so(wired, call):
    strip = wired("587-2056-247F", 1).strip
    strip.deinit()
    strip.wait()
    assert not strip.busy
    with pytest.raises(ValueError, match="closed"):
        eval("strip." + call)


@pytest.mark.parametrize("name", ["SK6812", "ILPH-K501-RGB1-SK6812-05-01", " sk6812 "])
def test_names_in_any_case(name):
    assert find(name).name == "sk6812"
