"""The edit loop: a pattern by name in the settings, `pixelwire play`, and `pixelwire sim`."""

import contextlib
import json
from pathlib import Path

import pytest

from pixelwire_tools.models import decode
from pixelwire_tools.patterns.editing import Edited
from rig import radio
from rig.bridge import Bridge
from rig.images import image
from rig.pico import SLACK_NS, Pico

PLAIN = "def lamp(x, y, t, color=0x100000):\n    return {}\n"
# The command, with a user who saves each text once the one before has been shown.
EDITOR = """
import pathlib, sys, time
from pixelwire_tools import cli, commands
from pixelwire_tools.commands import play
texts = {!r}
def pause(_):
    if not texts:
        raise KeyboardInterrupt
    time.sleep(1)
    pathlib.Path("lamp.py").write_text(texts.pop(0))
play.time = type("Clock", (), dict(sleep=pause))
sys.exit(cli.main())
"""


def saves(monkeypatch, path, *texts):
    """Each is saved once the one before has been shown. Then comes Ctrl-C."""
    left, was_saved, looks = list(texts), Edited.was_saved, []

    def look(self):
        looks.append(None)
        if len(looks) % 3 == 0:
            if not left:
                raise KeyboardInterrupt
            path.write_text(left.pop(0))
        return was_saved(self)

    monkeypatch.setattr(Edited, "was_saved", look)


@pytest.mark.parametrize("effect", ['"Lamp"', '"solid"', '{ name = "solid", color = "red" }'])
def test_the_settings_may_name_a_pattern_or_solid(new_board, effect):
    Path("patterns").mkdir()
    Path("patterns/lamp.py").write_text(PLAIN.format("color"))
    Path("pixelwire.toml").write_text(f"leds = 3\neffect = {effect}\n")
    board = new_board()
    board.deploy()
    assert ("lamp" if "Lamp" in effect else "solid") in str(board.settings()["strips"][0]["effect"])
    assert "lamp" in board.deploy("--effect", "lamb", code=2)


def test_sim_plays_a_file_and_each_save_with_the_boards_verdict(cli, monkeypatch):
    path = Path("lamp.py")
    path.write_text("import machine\n" + PLAIN.format("color"))
    saves(monkeypatch, path, PLAIN.format("0, 0, abs(complex(x, y))"))
    said = cli("sim", path, "--leds", "4")
    assert said.index("lamp compiles.") < said.index("lamp is not compiled")
    assert "calls complex" in said


def test_sim_names_the_line_of_a_fault(cli):
    Path("lamp.py").write_text(PLAIN.format("colour"))
    assert "lamp.py, line 2: NameError" in cli("sim", "lamp.py", code=1)


def test_play_shows_each_save_and_outlives_a_broken_one():
    settings = {"format": 1, "strips": [{"part": "sk6812", "leds": 3, "data": 2, "effect": "lamp"}]}
    pico = Pico(
        image("1.28"), radio.deployed("1.28", settings, {"lamp.py": PLAIN.format("color").encode()})
    )
    pico.write(b"\r")
    pico.read_until(b">>> ")
    path, flash = Path("lamp.py"), pico.file_system()
    path.write_text(PLAIN.format("'#002000'"))
    texts = ["def lamp(", PLAIN.format("undefined"), PLAIN.format("0, 0, x")]
    with pico.watch(2) as edges, contextlib.closing(Bridge(pico)) as bridge:
        pico.advance(60)
        command = bridge.pixelwire("play", path)
        code, said = bridge.run([command[0], "-c", EDITOR.format(texts), *command[3:]])
        pico.advance(60)
    frames = decode("sk6812", 3, edges[2], slack_ns=SLACK_NS).frames
    shown = list(dict.fromkeys(json.dumps(f.colours) for f in frames if f.addressed == 3))
    assert list(map(json.loads, shown)) == [
        [[16, 0, 0]] * 3,
        [[0, 32, 0]] * 3,
        [[0, 0, 0], [0, 0, 85], [0, 0, 170]],
    ]
    assert said.count("lamp compiles.") == said.count("stay as they were") == 2, said
    assert code == 0 and pico.file_system() == flash
