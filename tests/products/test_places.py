"""LEDs at places that a CSV file gives."""

import math
import random

import pytest

from pixelwire import Strip
from pixelwire.effects import create
from pixelwire.layout import Matrix
from pixelwire_tools.cli import main
from pixelwire_tools.errors import UsageError
from products.boards import RGB, WEB, stored_for
from rig.clients import ask
from rig.radio import deployed
from web import on_air
from web.lights import BLUE, RED

PLACED = f'{RGB}places = "tree.csv"\neffect = "none"\n'
WHERE = {"where.py": b"from pixelwire.pattern import z\ndef where(x, y, t):\n  return x, y, z()\n"}
FOUR = "0,0,0\n1.5,0,0\n0,-1.5,3\n1.5,0,1.5\n"


def cone(seed, count):
    rng = random.Random(seed)
    heights = [rng.uniform(0, 1800) for _ in range(count)]
    turns = [rng.uniform(0, math.tau) for _ in heights]
    return [
        ((1800 - up) / 3 * math.cos(turn), (1800 - up) / 3 * math.sin(turn) - 70, up)
        for up, turn in zip(heights, turns)
    ]


def as_csv(places):
    return "\n".join(",".join(map(str, place)) for place in places)


def assert_shows_places(colours, places):
    spans = [(min(axis), max(axis)) for axis in zip(*places)]
    longest = max(high - low for low, high in spans)
    for colour, place in zip(colours, places, strict=True):
        fitted = [(at - (low + high) / 2) / longest + 0.5 for at, (low, high) in zip(place, spans)]
        assert colour == pytest.approx([255 * share for share in [*fitted, 0][:3]], abs=1.01)


@pytest.mark.parametrize("seed, axes", [(0, 3), (1, 3), (2, 2)])
def test_a_pattern_is_given_each_leds_place_in_any_segment(product, seed, axes):
    places = [place[:axes] for place in cone(seed, 40)]
    light = product(PLACED + WEB, patterns=WHERE, tree_csv=as_csv(places))
    halves = [{"start": 0, "stop": 13}, {"start": 13, "stop": 40}]
    light.write({"on": True, "psave": 1, "seg": [half | {"fx": "where"} for half in halves]})
    assert_shows_places(light.colours(), places)
    light.names["play"]("where", fade_ms=0)
    assert_shows_places(light.colours(), places)
    light.write({"seg": {"fx": 0}})
    light.write({"ps": 1})
    assert_shows_places(light.colours(), places)


@pytest.mark.parametrize("name", ["fire", "rainbow", "scrolling_text", "spiral"])
def test_an_effect_on_a_shuffled_lattice_is_that_of_a_matrix(product, name):
    cells = random.Random(name).sample(range(12 * 8), 12 * 8)
    light = product(PLACED, tree_csv=as_csv((cell % 12 * 2.5, cell // 12 * 2.5) for cell in cells))
    strip, matrix = light.names["strip"], Matrix(Strip("ws2811", 96, 9), 12, 8)
    light.names["stop"]()
    for row in (strip, matrix):
        effect = create(name, row)
        for ms in range(0, 900, 30):
            effect.draw(ms)
    strip.show()
    assert light.colours() == [matrix[cell] for cell in cells] and len(set(matrix[:])) > 1


def test_a_chase_follows_the_wire(product):
    strip = product(PLACED, tree_csv=as_csv(cone(3, 30))).names["strip"]
    plain = Strip("ws2811", 30, 9)
    for row in (strip, plain):
        create("chase", row).draw(100)
    assert strip[:] == plain[:]


def test_text_goes_over_what_plays(product):
    over = 'over = {text = "I", still = true, color = "red"}\n'
    light = product(PLACED + over, tree_csv=as_csv((n % 7, n // 7) for n in range(49)))
    light.light.play("solid", colour=BLUE)
    assert set(light.colours()) == {RED, BLUE} and light.colours()[3::7] == [RED] * 7


@pytest.mark.parametrize(
    "text",
    [
        ("\ufeff" + FOUR.replace("\n", "\r\n")).encode(),
        FOUR.encode("utf-16"),
        "sep=;\nOur tree, 2 m\nX (mm);Y (mm);Z (mm)\n" + FOUR.replace(",", ";").replace(".", ","),
        "# from the camera\n\n" + FOUR.replace(",", "\t") + "\t\t\n",
        FOUR.replace(",", "   "),
        'z,"led",note,x,y\n3,3,"top, left",0,-1.5\n0,1,,0,0\n0,2,,15e-1,0\n1.5,4,,+1.5,0,',
        "0,0,0,0\n1,1.5,0,0\n2,0,-1.5,3\n3,1.5,0,1.5",
    ],
)
def test_every_way_to_save_the_file_gives_the_same_places(text):
    assert stored_for(PLACED, tree_csv=text) == stored_for(PLACED, tree_csv=FOUR)


def test_a_later_deploy_keeps_the_places_without_their_file():
    first = stored_for(PLACED, tree_csv=FOUR)
    assert stored_for("gamma = 2", before=first)["strips"] == [first["strips"][0] | {"gamma": 2}]


@pytest.mark.parametrize(
    "more, text, cause",
    [
        ("", "", "lists no LEDs"),
        ("", "x,y\n", "lists no LEDs"),
        ("", "1\n2\n", "line 1 has 1 value"),
        ("", "1,2\n3,4,5\n", "line 2 has 3 values"),
        ("", "1,2\n3,nan\n", "line 2: y is a number"),
        ("", "x,y\n1,2\n3\n", "line 3: y is a number"),
        ("", "1,2\n#REF!,4\n", "line 2: x is a number"),
        ("", '1,2\n"1,200",4\n', "1,200 could be read in two ways"),
        ("", "x,y\nn/a,n/a\n1,2\n", "line 2 is no LED"),
        ("", "a,b\n1,2\n", "called x and y"),
        ("", "1,1\n1,1\n", "at one place"),
        ("", "led,x,y\n0,1,1\n2,1,2\n", "number 1 is missing"),
        ("", "0,5,1\n1,2,2\n2,3,3\n3,9,9\n", "x,y,z or index,x,y"),
        ("leds = 5", FOUR, "places for 4 LEDs, not 5"),
        ("width = 2", FOUR, "leave out width"),
        pytest.param("", as_csv(cone(0, 4001)), "may have 4000", id="too many"),
    ],
)
def test_a_wrong_file_is_refused(more, text, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(PLACED + more, tree_csv=text)


def test_the_simulator_draws_a_solid_shape_upright(tmp_path, capsys):
    rows = [(x, 0, -down) for down in range(3) for x in range(-down, down + 1)]
    (tmp_path / "tree.csv").write_text(as_csv(rows))
    (tmp_path / "s.toml").write_text(PLACED.replace('"none"', '{name = "solid", color = "red"}'))
    assert main(["sim", "--settings", str(tmp_path / "s.toml"), "--frames", "2"]) == 0
    drawn = [line[8:] for line in capsys.readouterr().out.splitlines() if line.endswith("R")]
    assert drawn[-3:] == ["    R", "  R R R", "R R R R R"]


@pytest.mark.parametrize("leds", [24, pytest.param(300, marks=pytest.mark.wide)])
def test_a_serving_pico_w_plays_compiled_patterns_and_effects_at_the_places(leds):
    places = cone(4, leds)
    stored = stored_for(PLACED + WEB, "pico-w", tree_csv=as_csv(places))
    pico = on_air.serving("pico-w", deployed("pico-w", stored, WHERE))
    halves = [{"start": 0, "stop": 9}, {"start": 9, "stop": leds}]
    write = {"on": True, "tt": 0, "seg": [half | {"fx": "where"} for half in halves]}
    assert ask(pico, "/json/state", write).status == 200
    pico.wait(60)
    wire = pico.frames[-1].wire
    assert_shows_places([tuple(wire[at : at + 3]) for at in range(0, len(wire), 3)], places)
    assert pico.type("'pixelwire.pattern' in __import__('sys').modules") == "False"
    for fx in ("fire", "pendulums"):
        write = {"tt": 0, "seg": [{"stop": leds, "fx": fx}, {"stop": 0}]}
        assert ask(pico, "/json/state", write).status == 200
        pico.wait(200)
        assert pico.frames[-1].wire != pico.frames[-4].wire
