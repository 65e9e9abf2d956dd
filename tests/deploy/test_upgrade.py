"""A board that an earlier release deployed, with that release's own tools, takes this one."""

import contextlib
import io
import os
import subprocess
import sys
import tarfile

import pytest

from pixelwire_tools.deploy import plan
from pixelwire_tools.models import decode
from rig import ROOT
from rig.bridge import Bridge
from rig.images import image
from rig.pico import SLACK_NS, Pico

RELEASES = ["d8af9cd"]
OWN = {"notes.txt": b"keep me", "lib/sensor.py": b"x = 1"}
SETTINGS = """
brightness = 0.5

[[strip]]
part = "ws2811"
leds = 2
max_ma = 400
effect = {name = "wipe", colours = [0x804020, 0x804020]}

[[strip]]
part = "587-2056-247F"
leds = 1
data = 7
clock = 6
effect = "none"
"""


def export(release, folder):
    command = ["git", "-C", ROOT, "archive", release, "lib", "tools", "firmware", "boards"]
    done = subprocess.run(command, capture_output=True)
    if done.returncode:
        pytest.skip(f"this checkout's history has no release {release}")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder, filter="data")
    return {"PYTHONPATH": f"{folder}/lib{os.pathsep}{folder}/tools"}


def pictures(board):
    """Each once, since a busy host makes the board send more frames."""
    return board.boot("tick(); print(sorted(set(frames)))").splitlines()[-1]


def package(files):
    return {name: content for name, content in files.items() if plan.inside(name, plan.PACKAGE)}


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("flags", [[], pytest.param(["--source"], marks=pytest.mark.wide)])
def test_settings_and_files_stay_and_no_stale_module_does(new_board, tmp_path, release, flags):
    board = new_board(OWN)
    (tmp_path / "old.toml").write_text(SETTINGS)
    deploy = ["deploy", "--port", board.port, "--board", "pico", "--settings", "old.toml", *flags]
    environment = os.environ | export(release, tmp_path / release)
    subprocess.run([sys.executable, "-m", "pixelwire_tools", *deploy], env=environment, check=True)
    before = board.files()
    assert any(name.startswith("lib/pixelwire/setup.") for name in before)
    settings, shown = board.settings(), pictures(board)

    board.deploy()
    fresh = new_board()
    fresh.deploy("--settings", "old.toml")
    after = board.files()
    assert package(after) | {plan.RECORD: b""} == package(fresh.files()) | {plan.RECORD: b""}
    assert after.keys() - package(after) == {*OWN, "main.py", "pixelwire.json"}
    assert OWN.items() <= after.items()
    assert board.settings() == settings == fresh.settings()
    assert pictures(board) == shown
    assert repr(bytes([0x40, 0x20, 0x10] * 2)) in shown


@pytest.mark.wide
@pytest.mark.parametrize("release", RELEASES)
def test_on_a_pico_the_loose_modules_give_way_to_the_pack(tmp_path, release):
    (tmp_path / "old.toml").write_text(SETTINGS)
    build = ["build", "--firmware", image("1.28"), "--settings", "old.toml", "-o", "old.uf2"]
    environment = os.environ | export(release, tmp_path / release)
    subprocess.run([sys.executable, "-m", "pixelwire_tools", *build], env=environment, check=True)
    with contextlib.closing(Bridge(Pico(tmp_path / "old.uf2"))) as bridge:
        bridge.pico.run("with open('notes.txt', 'w') as file: file.write('keep me')")
        before = bridge.files()
        code, output = bridge.run(bridge.pixelwire("deploy"))
        assert code == 0, output
        after = bridge.files()
        loose = [name for name in package(after) if name.endswith(".mpy") and "/site/" not in name]
        assert loose == ["lib/pixelwire/__init__.mpy"]
        assert after.keys() - package(after) == before.keys() - package(before)
        assert all(after[name] == before[name] for name in ("notes.txt", "pixelwire.json"))
        with bridge.pico.watch(2) as edges:
            bridge.pico.advance(60)
    assert decode("ws2811", 2, edges[2], slack_ns=SLACK_NS).colours == [(0x40, 0x20, 0x10)] * 2
