"""A POST to /presets.json."""

import json
from pathlib import Path

import pytest

from pixelwire.light.presets import FILE
from pixelwire.light.saving import PARTS
from rig.clients import ask
from web import on_air
from web.lights import BLUE, GREEN, LEDS, RED, Program, http, solid


def post(light, body, status=200):
    reply = light.send(http("/presets.json", body))
    assert reply.status == status, reply.body
    return reply.json


def stock(light):
    for number, (name, colour) in enumerate({"Rose": RED, "Leaf": GREEN}.items(), 1):
        light.write(solid(colour, psave=number, n=name, transition=0))
    light.write({"psave": 3, "n": "Both", "playlist": {"ps": [1, 2], "dur": 600}})
    return light


def look(name, **segment):
    return json.dumps({"n": name, "seg": [segment]})


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"1": None}, "the body takes"),
        ({"pmt": 1, "replace": True}, "changed from elsewhere"),
        ({"presets": {"1": None, "251": {"n": "x"}}}, "preset 251: an id"),
        ({"presets": {"1": 7}}, "preset 1: it is an object"),
        ({"presets": {"1": "{"}}, "not valid JSON"),
        ({"presets": {"1": {"n": " "}}}, "needs a name"),
        ({"presets": {"1": {"n": "a\n"}}}, "cannot be shown"),
        ({"presets": {"1": look("x", fx=99)}}, "no effect 99"),
        ({"presets": {"1": look("x", start=4, stop=2)}}, "stop"),
        ({"presets": {"1": look("x", stop=0)}}, "needs a segment"),
        ({"presets": {"1": look("x", fx="gone", opt={"a": float("inf")})}}, "preset 1: a "),
        ({"presets": {"4": {"n": "x", "playlist": {"ps": [3]}}}}, "holds 3, which is no preset"),
        ({"presets": {n: {"n": "x"} for n in range(4, 52)}}, "may number 50"),
        ({"edit": {"1": {"n": "LEAF"}}}, 'already a preset called "Leaf"'),
        ({"edit": {"1": {"n": "Fine"}, "9": {"pos": 1}}}, "no preset 9"),
        ({"edit": {"1": {"bri": 1}}}, "an edit takes"),
        ({"replace": True, "more": True}, "in the last part"),
        ({"replace": True, "after": 5}, "start again"),
    ],
)
def test_what_is_refused_changes_nothing(lamp, body, cause):
    stock(lamp)
    before = Path(FILE).read_bytes(), lamp.get("/json/state")
    assert cause in post(lamp, body, 400)["error"]
    assert (Path(FILE).read_bytes(), lamp.get("/json/state")) == before


def test_parts_count_only_with_the_last_and_are_never_mixed(lamp):
    before = stock(lamp).get("/presets.json")
    mine = post(lamp, {"presets": {"7": look("Mine")}, "more": True})
    theirs = post(lamp, {"presets": {"8": look("Theirs", col=[BLUE])}, "more": True})
    assert "start again" in post(lamp, mine | {"replace": True}, 400)["error"]
    assert lamp.get("/presets.json") == before
    post(lamp, theirs | {"replace": True, "presets": {"9": look("Lacking", fx="gone", start=90)}})
    assert not Path(PARTS).exists() and lamp.get("/json/state")["ps"] == -1
    assert list(lamp.boot().get("/presets.json")) == ["0", "8", "9"]
    lamp.write({"ps": 8, "tt": 0})
    assert lamp.colours() == [BLUE] * LEDS


def test_a_playing_playlist_goes_on_through_a_rename_and_loses_what_is_removed(lamp):
    stock(lamp).write({"ps": 3})
    lamp.write({"np": True})
    post(lamp, {"edit": {"3": {"n": "Pair"}, "2": {"n": "Grass", "pos": 0}}})
    assert lamp.colours() == [GREEN] * LEDS and lamp.get("/json/state")["ps"] == 2
    post(lamp, {"presets": {"2": None}})
    lamp.write({"np": True})
    assert lamp.colours() == [RED] * LEDS and lamp.get("/json/state")["pl"] == 3
    assert lamp.get("/presets.json")["3"]["playlist"]["ps"] == [1]
    post(lamp, {"presets": {"3": look("No playlist")}})
    assert lamp.boot().get("/json/state")["pl"] == -1


def test_a_preset_keeps_its_place_when_it_is_saved_over(lamp):
    post(stock(lamp), {"edit": {"2": {"pos": 0}}})
    lamp.write(solid(BLUE, psave=True, n="leaf"))
    assert lamp.get("/presets.json")["2"]["pos"] == 0


def test_on_micropython(tmp_path):
    with Program("unix", tmp_path) as light:
        stock(light).write({"seg": {"fx": "plain", "opt": {"red": 0.5}}, "psave": 4, "n": "Own"})
        before = light.send(http("/presets.json")).json
        texts = {key: json.dumps(one) for key, one in before.items() if one}
        post(light, {"replace": True})
        first = post(light, {"presets": {"3": texts.pop("3")}, "more": True})
        post(light, first | {"presets": texts, "edit": {"1": {"n": "Rosé 🌹"}}})
        before["1"]["n"] = "Rosé 🌹"
        assert light.send(http("/presets.json")).json == before
        light.write({"ps": 3})
        light.shows(RED)


@pytest.mark.wide
def test_a_pico_w_replaces_a_full_set_beside_300_leds_and_the_page():
    pico = on_air.serving("pico-w", on_air.files_for("pico-w", 300, {"fx": 8}))
    page = on_air.open_page(pico)
    segment = {"id": 0, "start": 0, "stop": 300, "fx": 4, "col": [[1, 2, 3, 0], [], []]}
    for word in ("First", "Second"):
        entry = {"on": True, "bri": 200, "seg": [segment | {"opt": {"tail": 20}, "ix": 19}]}
        wanted = {str(n): entry | {"n": f"{word} of the presets, {n}"} for n in range(1, 51)}
        after = {}
        for first in range(0, 50, 6):
            part = {key: json.dumps(wanted[key]) for key in list(wanted)[first : first + 6]}
            ending = {"more": True} if first + 6 < 50 else {"replace": True}
            reply = ask(pico, "/presets.json", after | {"presets": part} | ending)
            assert reply.status == 200, reply.json
            after = reply.json
        assert ask(pico, "/presets.json").json == {"0": {}} | wanted
    assert ask(pico, "/presets.json", {"edit": {"50": {"n": "Last"}}}).status == 200
    assert on_air.answer_to(pico, page, {"ps": 50})["state"]["ps"] == 50
    assert len(ask(pico, "/").data) > 20_000 and "failed" not in pico.said
