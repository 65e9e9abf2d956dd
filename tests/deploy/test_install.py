"""The command, installed outside the checkout."""

import os
import shutil
import site
import subprocess
import sys

import pytest

from rig import ROOT

PACKAGED = ("pyproject.toml", "README.md", ".gitignore", "lib", "tools", "boards", "firmware")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path):
    """A copy of the working tree's packaged files."""
    copy = tmp_path / "source"
    copy.mkdir()
    for name in PACKAGED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, copy / name)
    return copy


def as_wheel(source):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", "..", cwd=source)
    return next(source.parent.glob("*.whl"))


def as_git_url(source):
    if not shutil.which("git"):
        pytest.skip("no git")
    alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for step in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(*git, *step, cwd=source, env=alone)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("publish", [as_wheel, pytest.param(as_git_url, marks=pytest.mark.wide)])
def test_sim_boards_and_deploy_work_with_the_source_gone(publish, source, tmp_path, new_board):
    target = tmp_path / "installed"
    offline = ("--no-deps", "--no-index", "--no-build-isolation")
    run(sys.executable, "-m", "pip", "install", *offline, "--target", target, publish(source))
    shutil.rmtree(source)
    # With -S no .pth file is read, so the dependencies are there but the checkout is not.
    paths = os.pathsep.join([str(target), *site.getsitepackages()])

    def pixelwire(*argv):
        command = (sys.executable, "-S", target / "bin/pixelwire", *argv)
        return run(*command, env=os.environ | {"PYTHONPATH": paths})

    assert "esp32-c3" in pixelwire("boards")
    assert "T1H" in pixelwire("sim", "--part", "sk6812", "--leds", 2, "--frames", 1)
    board = new_board()
    pixelwire("deploy", "--port", board.port, "--board", "pico", "--leds", 5)
    assert "strip = <Strip of 5 sk6812>" in board.boot()
    for name in ("code.py", "manifest.py"):
        assert (target / "pixelwire_tools/data/firmware" / name).is_file()
