"""What WLED's clients write and expect, down to the colours that the LED models decode."""

import json
import xml.etree.ElementTree as xml

import pytest
from awesomeversion import AwesomeVersion

from pixelwire.effects import NAMES
from web.lights import BLACK, BLUE, GREEN, LEDS, RED, frame, http, solid, upgrade


@pytest.fixture
def three(lamp):
    for number, colour in ((1, RED), (2, GREEN), (5, BLUE)):
        lamp.write(solid(colour, psave=number, transition=0))
    return lamp


def test_a_fade_that_is_too_long_is_shortened(lamp):
    lamp.write(solid(RED))
    lamp.wait(20)
    assert not lamp.write({"on": False, "tt": 1200})["on"]
    lamp.wait(66_000)
    assert lamp.colours() == [BLACK] * LEDS


@pytest.mark.parametrize(
    "steps, presets",
    [("~", [1, 2, 5, 1]), ("~-", [5, 2, 1, 5]), ("1~3~", [1, 2, 1, 2]), ("2~9~-", [5, 2, 5, 2])],
)
def test_presets_are_stepped_through(three, steps, presets):
    colours = {1: RED, 2: GREEN, 5: BLUE}
    for number in presets:
        assert three.write({"ps": steps})["ps"] == number
        assert three.colours()[0] == colours[number]


@pytest.mark.parametrize(
    "key, start, step, result",
    [
        ("fx", 3, "~", 4),
        ("fx", len(NAMES) - 1, "~", len(NAMES)),
        ("fx", 0, "~-", 102),
        ("fx", 3, "1~3~", 1),
        ("fx", 3, "~4", 7),
        ("pal", 10, "~", 0),
        ("pal", 0, "~-", 10),
        ("sx", 250, "~10", 255),
        ("sx", 250, "w~10", 4),
        ("ix", 5, "~-10", 0),
        ("bri", 7, "~", 8),
        ("bri", 7, "9", 9),
    ],
)
def test_a_segments_numbers_are_stepped(lamp, key, start, step, result):
    lamp.write({"seg": {key: start}})
    assert lamp.write({"seg": {key: step}})["seg"][0][key] == result


def test_r_picks_another_at_random(three):
    for write, read in [
        ({"ps": "r"}, lambda state: state["ps"]),
        ({"bri": "10~12r"}, lambda state: state["bri"]),
        ({"seg": {"fx": "1~9r"}}, lambda state: state["seg"][0]["fx"]),
        ({"seg": {"pal": "r"}}, lambda state: state["seg"][0]["pal"]),
    ]:
        seen = [read(three.write(write)) for _ in range(12)]
        assert all(one != other for one, other in zip(seen, seen[1:])), write
    assert "a step such as" in three.write({"bri": "~x"}, 400)["error"]


@pytest.mark.parametrize(
    "colour, shown",
    [
        (2700, (255, 167, 87)),
        (6600, (255, 255, 253)),
        (10_000, (202, 218, 255)),
        ({"g": 9}, (255, 9, 0)),
        ("0000FF", BLUE),
        (0x00FF00, GREEN),
        (0, BLACK),
    ],
)
def test_forms_of_a_colour(lamp, colour, shown):
    lamp.write(solid(RED))
    lamp.write(solid(colour))
    assert lamp.colours()[0] == shown


def test_a_random_colour_is_a_full_one(lamp):
    colours = {tuple(lamp.write(solid("r"))["seg"][0]["col"][0]) for _ in range(9)}
    assert len(colours) > 3 and all((min(one), max(one)) == (0, 255) for one in colours)


def test_an_entry_of_no_length_holds_until_it_is_skipped(three):
    three.write({"playlist": {"ps": [1, 2], "dur": 0}})
    three.wait(600_000, 5)
    assert three.colours()[0] == RED
    three.write({"np": True})
    assert three.colours()[0] == GREEN


def test_switching_on_thaws_and_a_segment_keeps_its_level_while_off(lamp):
    lamp.write({"on": True, "transition": 0, "seg": {"fx": "rainbow", "frz": True}})
    assert lamp.colours() == lamp.colours() != [BLACK] * LEDS
    lamp.write({"on": False})
    assert not lamp.write({"on": True})["seg"][0]["frz"] and lamp.colours() != lamp.colours()
    lamp.write({"seg": {"fx": 0, "col": [RED], "bri": 128}})
    assert not lamp.write({"seg": {"bri": 0}})["seg"][0]["on"] and lamp.colours()[0] == BLACK
    lamp.write({"seg": {"on": True}})
    assert lamp.colours()[0] == (128, 0, 0)


def test_brightness_falls_with_the_night_light_and_stays_where_that_is_called_off(lamp):
    lamp.write(solid(RED, bri=200, nl={"on": True, "dur": 2}))
    lamp.wait(60_000)
    assert lamp.get("/json/state")["bri"] == 100
    assert lamp.write({"nl": {"on": False}})["bri"] == 100
    lamp.wait(90_000, 3)
    assert lamp.colours()[0] == (100, 0, 0)


def test_single_leds(lamp):
    lamp.write({"on": True, "tt": 0, "seg": {"fx": "rainbow"}})
    lamp.write({"tt": 0, "seg": {"i": [list(RED), "00FF00", 4, list(BLUE)]}})
    assert lamp.colours() == [RED, GREEN, BLACK, BLACK, BLUE, BLACK]
    lamp.write({"tt": 0, "seg": {"i": [1, 4, list(BLUE), 99, list(RED)]}})
    assert lamp.colours() == [RED, BLUE, BLUE, BLUE, BLUE, BLACK]
    assert "colour" in lamp.write({"seg": {"i": [0, "00FF00", 1, [1]]}}, 400)["error"]
    assert lamp.colours()[0] == RED
    lamp.write({"tt": 0, "seg": {"frz": False, "rev": True}})
    assert lamp.colours() != lamp.colours()
    lamp.write({"tt": 0, "seg": {"i": [list(GREEN)]}})
    assert lamp.colours() == [BLACK] * 5 + [GREEN]


def test_the_older_api(three):
    def win(keys, status=200, **headers):
        reply = three.send(http("/win" + keys, **headers))
        assert reply.status == status, reply.body
        return xml.fromstring(reply.body) if status == 200 else reply.json["error"]

    assert win("&PL=2&A=51").findtext("ac") == "51" and three.colours()[0] == (0, 51, 0)
    assert win("&T=2").findtext("ac") == "0" and three.colours()[0] == BLACK
    assert [one.text for one in win("&T=1&A=255&R=9&B=7").findall("cl")] == ["9", "255", "7"]
    win("?CL=h0000FF&TT=0")
    assert three.colours()[0] == BLUE
    assert win("&FX=~&NL=5&NT=3").findtext("fx") == "1"
    assert three.get("/json/state")["nl"] | {"rem": 0} == {
        "on": True,
        "dur": 5,
        "mode": 1,
        "tbri": 3,
        "rem": 0,
    }
    assert win("&FX=99").findtext("ignored") == "seg.fx" and win("").findtext("ds") == "Desk lamp"
    assert "has no HU" in win("&A=1&HU=9", 400) and "runs from 0 to 255" in win("&A=300", 400)
    assert "browser" in win("&A=1", 403, User_Agent="Mozilla/5.0")
    assert three.get("/json/state")["bri"] == 255


def test_what_has_no_effect_is_named(lamp):
    write = {"bri": 9, "ledmap": 1, "udpn": {"send": True}, "seg": [{"cct": 1, "mi": 1, "pal": 70}]}
    ignored = ["ledmap", "seg.cct", "seg.mi", "seg.pal", "udpn"]
    assert lamp.send(http("/json/state", write)).json == {"success": True, "ignored": ignored}
    assert lamp.write(write)["ignored"] == ignored
    assert "ignored" not in lamp.write(lamp.get("/json/state"))


def test_a_message_may_come_in_fragments_with_a_ping_between(lamp):
    text = json.dumps(solid(GREEN))
    pieces = frame(text[:9], last=False) + frame("hi", 9) + frame(text[9:], 0)
    with lamp.connect(upgrade() + pieces) as client:
        assert lamp.colours() == [GREEN] * LEDS and b"\x8a\x02hi" in lamp.heard(client)[0]


@pytest.mark.parametrize("size, status", [(3000, 200), (3001, 431)])
def test_headers_may_take_3000_bytes(lamp, size, status):
    spare = size - len(http("/json", Cookie="").rstrip(b"\r\n"))
    assert lamp.send(http("/json", Cookie="x" * spare)).status == status


def test_head_and_options_and_bare_line_ends(lamp):
    head = lamp.send(http("/", method="HEAD"))
    assert (head.status, head.body) == (200, b"") and "Content-Length: 0" not in head.head
    assert "POST" in lamp.send(http("/json/state", method="OPTIONS")).head
    assert lamp.send(http("/", method="DELETE")).status == 405
    assert lamp.send(b"GET /json/state?x=1 HTTP/1.0\nHost: localhost\n\n").json["bri"] == 255


def test_the_version_is_one_that_has_the_next_entry_button(lamp):
    assert AwesomeVersion(lamp.get("/json/info")["ver"]) >= AwesomeVersion("0.15.0")
