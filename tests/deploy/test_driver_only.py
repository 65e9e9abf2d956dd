"""`--driver-only`, for deploy, build and make."""

import subprocess

import pytest

from pixelwire_tools.models import decode
from rig import ROOT
from rig.bridge import files_in
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import SLACK_NS, Pico

PROGRAM = """
from pixelwire import Strip
from pixelwire.layout import Segment
strip = Strip("sk6812", 2, data=%s)
Segment(strip, 1, 2).fill((1, 2, 3))
"""
MAIN = (PROGRAM % 2 + "strip.show(); print(frames)").encode()
SHOWN = repr([(2, b"\0\0\0\2\1\3")]) + "\n"
PATTERN = "from pixelwire.pattern import rgb\n\ndef glow(x, y, t):\n    return rgb(x, 0, 0)\n"


def outside(files):
    return {name for name in files if not name.startswith("lib/pixelwire/")}


def check_on_the_wire(pico, pin):
    pico.run(PROGRAM % pin)
    with pico.watch(2) as edges:
        pico.run("strip.show()")
        pico.advance(5)
    frames = decode("sk6812", 2, edges[2], slack_ns=SLACK_NS).frames
    assert [frame.colours for frame in frames] == [[(0, 0, 0), (1, 2, 3)]]


def test_the_users_own_program_stays_in_charge(new_board):
    board = new_board({"main.py": MAIN})
    board.deploy("--driver-only")
    assert board.boot() == SHOWN
    assert outside(board.files()) == {"main.py"}
    assert not [name for name in board.files() if "/effects/" in name or "/light/" in name]
    code = "try:\n  import pixelwire.effects\nexcept ImportError as error:\n  print(error)"
    assert "deploy without --driver-only" in board.boot(code)


def test_our_script_goes_and_a_plain_deploy_brings_all_back(new_board, tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/glow.py").write_text(PATTERN)
    board = new_board({"pixelwire-presets.json": b"{}"})
    board.deploy("--part", "ws2811", "--leds", 7, "--patterns", "mine")
    whole = board.files()
    board.deploy("--driver-only")
    assert outside(board.files()) == {"pixelwire.json", "pixelwire-presets.json"}
    assert board.boot(MAIN.decode()) == SHOWN
    assert "kept" not in board.deploy()
    after = board.files()
    for files in (whole, after):
        del files["lib/pixelwire/.installed"]  # it also lists the files that were replaced
    assert after == whole


@pytest.mark.parametrize(
    "flags",
    [("--leds", 0), ("--effect", "fire"), ("--max-ma", "1A"), ("--stream", "ddp"), ("--reset",)],
)
def test_settings_are_refused_before_anything_is_written(new_board, flags):
    board = new_board()
    said = board.deploy("--driver-only", *flags, code=2)
    assert f"{flags[0]}: settings need the console" in said
    assert not list(board.writes())


def test_a_settings_file_that_was_not_named_is_not_used(new_board, tmp_path):
    (tmp_path / "pixelwire.toml").write_text("leds = 9\n")
    board = new_board()
    assert "are not used" in board.deploy("--driver-only")
    assert not outside(board.files())


def test_a_built_uf2_has_the_driver_and_nothing_else(cli, tmp_path):
    firmware = ("--firmware", image("pico-w"))
    assert "need the console" in cli("build", "--driver-only", *firmware, "--leds", 3, code=2)
    assert not (tmp_path / "pixelwire.uf2").exists()
    cli("build", "--driver-only", *firmware)
    pico = Pico(tmp_path / "pixelwire.uf2")
    assert not outside(files_in(pico.file_system()))
    check_on_the_wire(pico, 2)


@pytest.mark.wide
def test_circuitpython_gets_its_own_driver(cli, circuitpy):
    cli("deploy", "--leds", 4)
    cli("deploy", "--driver-only")
    paths = [path for path in circuitpy.rglob("*") if path.is_file()]
    files = {path.relative_to(circuitpy).as_posix(): path.read_bytes() for path in paths}
    assert outside(files) == {"boot_out.txt", "pixelwire.json"}
    check_on_the_wire(CircuitPico(image("circuitpython"), files), "__import__('board').GP2")


@pytest.mark.parametrize("target", ["deploy", "build"])
def test_make_passes_the_flag_on(target):
    for given, passed in {"1": True, "yes": True, "0": False, "": False}.items():
        recipe = subprocess.check_output(["make", "-nC", ROOT, target, f"DRIVER_ONLY={given}"])
        assert (b"--driver-only" in recipe) == passed
