"""The short examples, and the recipes: as the simulator runs them, and as a board boots them."""

import re
from pathlib import Path

import pytest

from pixelwire_tools.deploy import probe
from pixelwire_tools.models import decode
from pixelwire_tools.settings.hardware import Hardware
from products import sounds
from rig import ROOT, time_server
from rig.clients import ask
from rig.images import image
from rig.pico import SLACK_NS
from rig.radio import WIFI, RadioPico
from web.lights import lay_out

wide = pytest.mark.wide
EXAMPLES = ROOT / "firmware/examples"
RECIPES = sorted(path.name for path in EXAMPLES.iterdir() if (path / "README.md").exists())
BUTTON, DOOR, BATTERY = 15, 14, 26


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.py")), ids=lambda p: p.name)
def test_an_example_runs_in_the_simulator_and_keeps_to_its_datasheet(cli, path):
    assert "frames" in cli("sim", path)


def test_the_manual_lists_every_recipe():
    listed = re.findall(r"examples/(\w+)/README", (ROOT / "docs/recipes.md").read_text())
    assert sorted(listed) == RECIPES and len(RECIPES) >= 6


def last_picture(said):
    """A letter for each LED, row by row."""
    pictures = re.findall(r"^\S+((?: +[RYGCBMWrygcbmw.]+)+\n(?: .*\n)*)", said, re.M)
    return [row.replace(" ", "") for row in pictures[-1].splitlines()]


@pytest.mark.parametrize(
    "recipe, flags, picture",
    [
        ("battery_panel", "--input GP14=0,1@0.3 --input GP26=68% --frames 5", r"..GGG\."),
        ("battery_panel", "--input GP14=0 --input GP26=56% --frames 1", r"R\.{5}"),
        ("button_lamp", "--frames 20", "[Rr]{24}"),
        ("button_lamp", "--input GP15=press@0.1 --frames 90", r"\.{24}"),
        ("matrix_clock", "--frames 2", "([bc]*w[bcw]*\n){7}[bc]{32}"),
        ("music_strip", "--sound tone.wav --frames 20", r"\.{25,35}[GCgc]+\.+"),
        ("gift_light", "--frames 2", "(?i)(?=.*g)[a-z.]{60}"),
        ("mapped_tree", "--frames 2", "[RW]{1,4}\n([RWr]+\n)+[RWr]+"),
    ],
)
def test_a_recipe_in_the_simulator(cli, recipe, flags, picture):
    sounds.save("tone.wav", sounds.tone(1150))
    rows = last_picture(cli("sim", EXAMPLES / recipe, *flags.split()))
    assert re.fullmatch(picture, "\n".join(rows)), rows


@pytest.mark.parametrize("recipe", RECIPES)
def test_deploy_takes_a_recipe_as_it_is(cli, new_board, monkeypatch, recipe):
    # The unix port has no radio and no pins, so it is not restarted.
    monkeypatch.setattr(probe, "hardware", lambda _: Hardware(heap=205_000, wifi=True))
    monkeypatch.setattr("pixelwire_tools.deploy.link.Link.restart", lambda *_, **__: "")
    board = new_board()
    said = cli("deploy", EXAMPLES / recipe, "--port", board.port, "--board", "pico-w")
    own = EXAMPLES / recipe / "main.py"
    script = own if own.exists() else ROOT / "firmware/main.py"
    assert board.files()["main.py"] == script.read_bytes()
    assert ("pixelwire.json" in board.files()) != own.exists() and "not compiled" not in said


def test_a_project_replaces_the_boards_settings_and_takes_nothing_from_here(new_board):
    board = new_board({"main.py": b"mine"})
    lay_out(".", {"patterns/here.py": b"def here(x, y, t):\n    return 0\n"})
    board.deploy(EXAMPLES / "button_lamp")
    program = "\ufeffimport helper  # é\r\n".encode("utf-16")
    lay_out("own", {"pixelwire.toml": b"leds = 3", "main.py": program, "helper.py": b"print(7)"})
    assert "It runs the main.py of own" in board.deploy("own")
    files = board.files()
    assert "button" not in board.settings() and not [name for name in files if "/here." in name]
    assert board.boot() == "7\n" and files["main_saved.py"] == b"mine"


@pytest.mark.parametrize(
    "files, cause",
    [({"notes.txt": b""}, "is not a project"), ({"main.py": b"def"}, "is not valid Python")],
)
def test_a_wrong_project_is_refused_before_any_board_is_sought(cli, files, cause):
    lay_out("own", files)
    assert cause in cli("deploy", "own", code=2)


def booted(cli, recipe, firmware):
    cli("build", EXAMPLES / recipe, "--firmware", image(firmware))
    pico = RadioPico(Path("pixelwire.uf2").resolve())
    pico.mcu.set_pin(BUTTON, True)
    return pico


def test_the_battery_panel_on_stock_firmware(cli):
    pico = booted(cli, "battery_panel", "1.28")
    pico.mcu.set_knob(BATTERY, 0.68)
    pico.wait(700)
    with pico.watch(2, 3) as edges:
        pico.mcu.set_pin(DOOR, True)
        pico.wait(600)
    chain = decode("587-2056-247F", 6, edges[3], edges[2], slack_ns=SLACK_NS)
    assert chain.colours[2:4] == [(0, 77, 0)] * 2 and chain.colours[5] == (0, 0, 0), pico.said


def test_the_button_lamp_on_stock_firmware(cli):
    pico = booted(cli, "button_lamp", "1.28")
    assert pico.says("this list") and any(pico.frames[-1].wire)
    pico.push(BUTTON)
    assert pico.until(lambda: pico.frames[-1].wire == bytes(3 * 24), 2000)


@wide
@pytest.mark.parametrize("recipe", ["mapped_tree", "music_strip"])
def test_a_recipe_with_patterns_keeps_its_pace_on_a_pico(cli, recipe):
    pico = booted(cli, recipe, "1.28")
    assert pico.says("this list")
    seen = len(pico.frames)
    pico.wait(1000)
    assert len(pico.frames) - seen >= 40 and "pixelwire:" not in pico.said


@wide
@pytest.mark.parametrize("recipe", ["gift_light", "matrix_clock"])
def test_a_recipe_is_set_up_and_learns_the_time_on_a_pico_w(cli, recipe):
    pico = booted(cli, recipe, "pico-w")
    time_server.TimeServer(pico, 2_000_000_000, name="pool.ntp.org")
    assert pico.says("The light is at"), pico.said
    pico.move(to_the_boards=True)
    assert ask(pico, "/").status == ask(pico, "/setup.json", {"do": "join"} | WIFI).status == 200
    pico.wait(1500)
    told = ask(pico, "/setup.json", {"do": "finish"}).json
    assert told.get("state") == "joined", (told, pico.said[-400:])
    assert pico.says("The light is at")
    pico.move(to_the_boards=False)
    pico.wait(2500)
    assert ask(pico, "/schedule.json").json["source"] == "ntp" and ask(pico, "/").status == 200
    assert ask(pico, "/json/state", {"seg": {"fx": "fire"}}).status == 200
    assert "pixelwire:" not in pico.said
