"""Settings that a board could not start are refused before anything is written."""

import re
from pathlib import Path

import pytest

from rig.images import image
from rig.pico import Pico

DDP = '[stream]\nprotocol = "ddp"\n[wifi]\nssid = "attic"\n'


@pytest.fixture
def build(cli):
    def run(firmware, *flags, code=0):
        output = cli("build", "--firmware", image(firmware), *flags, code=code)
        assert Path("pixelwire.uf2").exists() == (code == 0)
        return output

    return run


@pytest.mark.parametrize(
    "flags",
    [
        "--leds 45000",
        "--leds 1500 --data 2-9",
        "--leds 11000 --effect rainbow",
        "--leds 11000 --part sk6812-rgbw",
    ],
)
def test_more_leds_than_the_ram_holds(build, cli, circuitpy, flags):
    assert "not enough RAM" in build("1.28", *flags.split(), code=2)
    assert "not enough RAM" in cli("deploy", *flags.split(), code=2)


def test_strips_share_the_ram_and_a_close_fit_is_warned_of(build):
    Path("two.toml").write_text("leds = 7000\n[[strip]]\ndata = 2\n[[strip]]\ndata = 3")
    assert "14000 LEDs need 16" in build("1.28", "--settings", "two.toml", code=2)
    assert "may not fit" in build("1.28", "--leds", 11000)


@pytest.mark.wide
@pytest.mark.parametrize("firmware", ["1.28", "pico-w", "pico2"])
def test_the_most_leds_that_draw_no_warning_do_start(build, firmware):
    most = int(re.search(r"holds (\d+)", build(firmware, "--leds", 45000, code=2))[1])
    leds = most * 74 // 100
    assert "may not fit" not in build(firmware, "--leds", leds)
    greeting = Pico(Path("pixelwire.uf2").resolve()).read_until(b">>> ").decode()
    assert f"<Strip of {leds} " in greeting and "pixelwire:" not in greeting


def test_a_network_stream_needs_wifi_in_both_board_and_firmware(build, cli, circuitpy):
    Path("pixelwire.toml").write_text(DDP)
    assert "Pico has no Wi-Fi" in cli("deploy", code=2)
    assert "Pico has no Wi-Fi" in build("pico-w", "--board", "pico", code=2)
    assert "firmware has no Wi-Fi" in build("1.28", "--board", "pico-w", code=2)
    assert "no Wi-Fi" not in build("pico-w")
    assert "[wifi] does nothing" in cli("deploy", "--stream", "adalight")


def test_a_running_board_is_asked_for_its_wifi(new_board):
    Path("pixelwire.toml").write_text(DDP)
    board = new_board()
    assert "firmware has no Wi-Fi" in board.deploy("--board", "pico-w", code=2)
    assert not board.files()


def test_a_huge_firmware_file_is_not_read(cli):
    with open("huge.uf2", "wb") as file:
        file.truncate(1 << 30)
    assert "too large to be firmware" in cli("build", "--firmware", "huge.uf2", code=2)
