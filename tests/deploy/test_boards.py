import pytest

from pixelwire_tools import boards

OWN = """
name = "Badge"
chip = "RP2040"
[single_wire]
data = 7
[dual_wire]
data = 7
clock = 8
[unusable]
0-3 = "drives the screen"
"""


def test_the_eight_boards_are_listed(cli):
    rows = {line.split()[0]: line for line in cli("boards").splitlines()[1:]}
    assert set(rows) == set("pico pico-w pico2 pico2-w rp2040-zero esp32 esp32-s3 esp32-c3".split())
    assert "RPI_PICO_W" in rows["pico-w"] and "data 3, clock 2" in rows["pico-w"]
    assert rows["pico-w"].endswith("23-25, 29")


@pytest.mark.parametrize(
    "machine, key",
    [
        ("Raspberry Pi Pico with RP2040", "pico"),
        ("Raspberry Pi Pico W with RP2040", "pico-w"),
        ("Raspberry Pi Pico2 with RP2350-RISCV", "pico2"),
        ("Raspberry Pi Pico 2 with rp2350a", "pico2"),
        ("Raspberry Pi Pico 2 W with RP2350", "pico2-w"),
        ("Waveshare RP2040-Zero with RP2040", "rp2040-zero"),
        ("Generic ESP32 module with SPIRAM with ESP32", "esp32"),
        ("Generic ESP32S3 module with Octal-SPIRAM with ESP32S3", "esp32-s3"),
        ("ESP32C3 module with ESP32-C3", "esp32-c3"),
    ],
)
def test_a_board_is_known_by_what_its_firmware_reports(machine, key):
    board = boards.identify(machine)
    assert (board.key, board.chip) == (key, boards.chip_named(machine))


@pytest.mark.parametrize("name", ["pico_w", "PicoW", "RPI_PICO_W", "Raspberry Pi Pico W"])
def test_any_spelling_finds_a_board(name):
    assert boards.find(name).key == "pico-w"


def test_an_unknown_board_gets_the_nearest_name(cli):
    assert "did you mean 'pico'" in cli("boards", "--board", "pica", code=2)


def test_a_users_own_file_gives_defaults_and_limits(cli, tmp_path, circuitpy):
    (tmp_path / "badge.toml").write_text(OWN)
    deploy = ("deploy", "--board", "badge.toml", "--part", "apa102")
    assert "data on GPIO 7, clock on GPIO 8" in cli(*deploy)
    assert "GPIO 2 of the Badge drives the screen; use 4-29" in cli(*deploy, "--data", 2, code=2)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("chip", "chips", "did you mean 'chip'"),
        ("RP2040", "RP2004", "unknown chip"),
        ("clock = 8", "", "clock is missing"),
        ("clock = 8", "clock = 1", "drives the screen"),
        ("0-3", "left", "pins are written as"),
        ("name", "format = 2\nname", "newer pixelwire"),
    ],
)
def test_a_faulty_board_file_is_explained(cli, tmp_path, old, new, message):
    (tmp_path / "badge.toml").write_text(OWN.replace(old, new))
    assert message in cli("boards", "--board", "badge.toml", code=2)
