"""A board that an earlier release deployed, with that release's own tools, takes this one."""

import io
import os
import subprocess
import sys
import tarfile

import pytest

from pixelwire_tools.deploy import plan
from rig import ROOT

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
    settings, shown = board.settings(), board.boot("tick(); print(frames)").splitlines()[-1]

    board.deploy()
    fresh = new_board()
    fresh.deploy("--settings", "old.toml")
    after = board.files()
    assert package(after) | {plan.RECORD: b""} == package(fresh.files()) | {plan.RECORD: b""}
    assert after.keys() - package(after) == {*OWN, "main.py", "pixelwire.json"}
    assert OWN.items() <= after.items()
    assert board.settings() == settings == fresh.settings()
    assert board.boot("tick(); print(frames)").splitlines()[-1] == shown
    assert repr(bytes([0x40, 0x20, 0x10] * 2)) in shown
