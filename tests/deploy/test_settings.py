"""Settings, from the flags and the file to what a board stores. A drive is the quickest board."""

import json
import re

import pytest

from pixelwire import Strip
from pixelwire_tools.settings import strips
from rig import ROOT

TWO_STRIPS = """# Küche
brightness = 0.5

[[strip]]
part = "sk6812"
leds = 30
data = "4-7"
dither = true

[[strip]]
part = "587-2056-247F"
leds = 12
data = 11
clock = 10
effect = "none"
max_ma = 300
"""
STORED = [
    {"part": "sk6812", "leds": 30, "data": [4, 5, 6, 7], "dither": True, "brightness": 0.5},
    {"part": "587-2056-247F", "leds": 12, "data": 11, "clock": 10, "effect": "none"}
    | {"max_ma": 300, "brightness": 0.5},
]


@pytest.fixture
def deploy(cli, circuitpy, tmp_path):
    """Deploys with flags and perhaps a file, and returns the stored strips."""

    def run(*flags, file=None):
        if file is not None:
            (tmp_path / "s.toml").write_bytes(file.encode() if isinstance(file, str) else file)
            flags += ("--settings", "s.toml")
        run.output = cli("deploy", *flags)
        stored = json.loads((circuitpy / "pixelwire.json").read_text())
        assert stored["format"] == 1
        return stored["strips"]

    return run


@pytest.mark.parametrize(
    "content",
    [
        TWO_STRIPS.encode(),
        TWO_STRIPS.encode("utf-8-sig"),
        TWO_STRIPS.encode("utf-16"),
        TWO_STRIPS.encode("utf-16-be"),
        TWO_STRIPS.encode("cp1252"),
        TWO_STRIPS.replace("\n", "\r\n").encode("utf-16"),
        TWO_STRIPS.replace("\n", "\r").encode(),
        TWO_STRIPS.upper().encode(),
        TWO_STRIPS.title().replace("Max_Ma", "max-mA").encode(),
        TWO_STRIPS.replace(" = ", "\u00a0=\t").encode(),
        re.sub(r"= ([\d.]+)", r'= "\1"', TWO_STRIPS).encode(),
    ],
    ids="plain bom utf16 no-bom cp1252 crlf cr upper title nbsp quoted".split(),
)
def test_a_file_reads_the_same_however_it_is_saved(deploy, content):
    assert deploy(file=content) == STORED


def test_the_default_file_is_found_and_flags_outrank_it(deploy, tmp_path):
    (tmp_path / "pixelwire.toml").write_text(TWO_STRIPS)
    first, second = deploy("--leds", 5, "--brightness", 0.1)
    assert first == STORED[0] | {"leds": 5, "brightness": 0.1}
    assert second == STORED[1] | {"brightness": 0.1}


def test_a_later_deploy_keeps_what_it_does_not_name(deploy):
    deploy(file=TWO_STRIPS)
    assert deploy() == STORED
    assert deploy(file="gamma = 2.2") == [strip | {"gamma": 2.2} for strip in STORED]
    assert deploy(file='part = "ws2812b"\nleds = 3') == [{"part": "ws2812b", "leds": 3, "data": 2}]
    assert deploy("--max-ma", 400)[0]["max_ma"] == 400
    assert "max_ma" not in deploy("--max-ma", "None")[0]
    assert deploy("--reset") == [{"part": "sk6812", "leds": 8, "data": 2}]
    assert "sk6812 is assumed" in deploy.output


def test_a_change_of_wiring_moves_default_pins_and_keeps_chosen_ones(deploy):
    deploy("--part", "sk6812", "--leds", 4)
    assert deploy("--part", "apa102") == [{"part": "apa102", "leds": 4, "data": 3, "clock": 2}]
    deploy("--data", "GP9")
    assert deploy("--part", "sk6812") == [{"part": "sk6812", "leds": 4, "data": 9}]


def test_a_part_of_ones_own_is_a_table(deploy):
    (strip,) = deploy(
        file='leds = 2\n[part]\nname = "Mine"\norder = "RGB"\nchannel_ma = 12\nidle_ma = 1\n'
        "max_freq = 1_000_000"
    )
    assert (strip["part"]["name"], strip["clock"]) == ("Mine", 2)


def test_an_effect_may_have_options(deploy):
    (strip,) = deploy(file='effect = {Name = "Breathe", Period-MS = 900}')
    assert strip["effect"] == {"name": "breathe", "period_ms": 900}


def test_the_documented_files_deploy(deploy, cli, tmp_path):
    def examples(page):
        return re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)

    assert [len(deploy(file=text)) for text in examples("settings.md")[:2]] == [1, 2]
    assert deploy(file=examples("troubleshooting.md")[0])[0]["order"] == "RGB"
    (tmp_path / "badge.toml").write_text(examples("deploy.md")[0])
    assert deploy("--board", "badge.toml", "--reset")[0]["data"] == 7


def test_every_plain_option_of_strip_is_a_setting():
    code = Strip.__init__.__code__
    keywords = code.co_varnames[code.co_argcount : code.co_argcount + code.co_kwonlyargcount]
    assert set(keywords) - set(strips.SCHEMA) == {"spi", "transport"}


def test_damaged_stored_settings_are_saved_and_newer_ones_left_alone(deploy, cli, circuitpy):
    stored = circuitpy / "pixelwire.json"
    stored.write_text('{"format": 2, "lights": []}')
    assert "newer pixelwire" in cli("deploy", code=1)
    assert stored.read_text() == '{"format": 2, "lights": []}'
    stored.write_text('{"format": 1, "str')
    assert deploy("--part", "ws2811")[0]["part"] == "ws2811"
    assert (circuitpy / "pixelwire_saved.json").read_text() == '{"format": 1, "str'


def test_format_1_opens_and_sections_that_are_not_named_stay(deploy, circuitpy):
    stored = circuitpy / "pixelwire.json"
    stored.write_text(json.dumps({"format": 1, "strips": STORED, "mine": {"a": 1}}))
    assert deploy() == STORED
    assert json.loads(stored.read_text())["mine"] == {"a": 1}


@pytest.mark.parametrize(
    "given, message",
    [
        ("brigthness = 0.5", "unknown key 'brigthness'; did you mean 'brightness'"),
        ('[[strip]]\nprat = "sk6812"', "unknown key 'prat'"),
        ('[[strp]]\npart = "sk6812"', "did you mean 'strip'"),
        ("leds = 1\nLEDS = 2", "leds is given twice"),
        ("part = sk6812", "line 1"),
        ('leds = "many"', "leds is a whole number"),
        ("leds = true", "leds is a whole number"),
        ("hd = 1", "hd is true or false"),
        ("gamma = nan", "gamma is a number"),
        ("format = 2", "newer pixelwire"),
        ("strip = [1]", "a strip is a"),
        ('part = "sk6812"\nhd = true', "hd needs"),
        ('part = {name = "x"}', "part: .*order"),
        ("data = [2, 4]", "consecutive"),
        ("[[strip]]\ndata = 2\n[[strip]]\ndata = 2", "two strips use GPIO 2"),
        ("[[strip]]\n[[strip]]\nleds = 0", "strip 2: .*at least 1"),
        ('effect = {name = "selftest", speed = 2}', "takes no options"),
        ('effect = {name = "fire", haet = 2}', "effect: .*'haet'; did you mean 'heat'"),
        ('effect = {name = "comet", strip = 2}', "unknown comet option 'strip'"),
        ('effect = {name = "comet", color = 1, colour = 2}', "colour is given twice"),
        ("effect = {colour = 1}", "give its name"),
        ('part = {name = "x", oder = "RGB"}', "did you mean 'order'"),
        ('[[strip]]\nboard = "pico"', "top of the file"),
        ('board = "pcio"', "did you mean 'pico'"),
        pytest.param("#" * 300_000, "too large", id="huge"),
        pytest.param("data = " + "[" * 5000, "nested|not valid", id="deep"),
        pytest.param("leds = " + "9" * 5000, "too long", id="long"),
        pytest.param('part = "' + '\\"' * 100_000, "not valid TOML", id="unclosed"),
        (["--brightness", "150%"], "from 0 to 1"),
        (["--brightness", "2A"], "percentage"),
        (["--max-ma", "5V"], "a number of mA"),
        (["--max-ma", "-5"], "a number of mA"),
        (["--data", "1gp2"], "pins are written as"),
        (["--clock", "1 2"], "clock is one pin"),
        (["--part", "sk6821"], "nearest names are sk6812"),
        (["--leds", "0"], "at least 1"),
        (["--brightness", "50"], "from 0 to 1"),
        (["--clock", "2", "--data", "2"], "twice"),
        (["--part", "sk6812", "--clock", "3"], "no clock pin"),
        (["--part", "apa102", "--freq", "1"], "unrecognized"),
        (["--leds", "100", "--max-ma", "20"], "idle"),
        (["--max-ma", "lots"], "a number of mA"),
        (["--data", "two"], "data: pins are written as"),
        (["--effect", "selftset"], "did you mean 'selftest'"),
        (["--board", "pico-w", "--data", "23"], "wired to the radio"),
        (["--board", "esp32", "--data", "34"], "input only"),
        (["--board", "esp32", "--data", "12-15"], "lanes need an RP2"),
        (["--settings", "absent.toml"], "cannot read absent.toml"),
    ],
)
def test_bad_settings_are_refused_before_any_port_is_opened(cli, tmp_path, given, message):
    if isinstance(given, str):
        (tmp_path / "pixelwire.toml").write_text(given)
        given = []
    assert re.search(message, cli("deploy", "--port", tmp_path / "no-port", *given, code=2))


def test_what_is_wrong_only_for_this_board_is_refused_with_nothing_written(cli, circuitpy):
    assert "drives the on-board LED" in cli("deploy", "--data", 25, code=2)
    assert "up to 8 lanes" in cli("deploy", "--data", "2-10", code=2)
    assert "this board is a Raspberry Pi Pico" in cli("deploy", "--board", "esp32", code=2)
    assert [path.name for path in circuitpy.iterdir()] == ["boot_out.txt"]


@pytest.mark.parametrize(
    "flags, shifter, current",
    [
        ("--part sk6812 --leds 8", True, None),
        ("--part 0808-ic --leds 10", True, 547),
        ("--part 587-2056-247F --leds 60", False, 3690),
        ("--part 587-1024-147F --leds 31", False, None),
        ("--part 587-1024-147F --leds 16 --data 2-3", False, 512),
        ("--part 587-2056-247F --leds 60 --brightness 0.1", False, None),
        ("--part 587-2056-247F --leds 60 --max-ma 450", False, None),
    ],
)
def test_warnings_appear_where_they_apply(deploy, flags, shifter, current):
    deploy(*flags.split())
    assert ("level shifter" in deploy.output) == shifter
    assert re.findall(r"up to (\d+) mA", deploy.output) == ([str(current)] if current else [])


@pytest.mark.parametrize(
    "key, typed, stored",
    [
        ("data", "1 2", [1, 2]),
        ("data", "GP1, GP 2  gpio3", [1, 2, 3]),
        ("data", "2 - 4", [2, 3, 4]),
        ("brightness", "50%", 0.5),
        ("brightness", "7.5 %", 0.075),
        ("brightness", ".5", 0.5),
        ("max_ma", "2A", 2000),
        ("max_ma", "1.1 a", 1100),
        ("max_ma", "500mA", 500),
    ],
)
def test_values_as_people_type_them(deploy, key, typed, stored):
    assert deploy(f"--{key.replace('_', '-')}", typed)[0][key] == stored
    assert deploy("--reset", file=f'{key} = "{typed}"')[0][key] == stored


def test_keys_as_people_write_them(deploy, tmp_path):
    effect = 'effect = {name = "wipe", Colors = [1, 2]}'
    (strip,) = deploy(file=f'part = "apa102"\nfreq = "8 MHz"\nbackground = true\n{effect}')
    assert strip["effect"] == {"name": "wipe", "colours": [1, 2]}
    assert (strip["freq"], strip["background"]) == (8_000_000, True)


def test_the_file_may_name_the_board_and_the_flag_outranks_it(deploy, tmp_path):
    (tmp_path / "show").mkdir()
    badge = (ROOT / "boards/pico.toml").read_text().replace("data = 2", "data = 9")
    (tmp_path / "show/badge.toml").write_text(badge)
    (tmp_path / "show/s.toml").write_text('board = "badge.toml"')
    assert deploy("--settings", "show/s.toml")[0]["data"] == 9
    assert deploy("--settings", "show/s.toml", "--reset", "--board", "pico")[0]["data"] == 2


def test_a_budget_of_nothing_names_the_boards_own_part_and_the_way_out(deploy, cli):
    deploy("--part", "apa102", "--leds", 30)
    assert re.search('30 apa102 .*"none"', cli("deploy", "--max-ma", 0, code=2))


def test_huge_stored_settings_are_set_aside_unread(deploy, circuitpy):
    (circuitpy / "pixelwire.json").write_text('{"format": 1, "strips": []}' + " " * 100_000)
    deploy()
    assert "damaged" in deploy.output and (circuitpy / "pixelwire_saved.json").exists()


def test_colours_may_be_names_or_hex(deploy):
    effect = 'effect = {name = "breathe", color = "red", background = "#ff8800"}'
    (strip,) = deploy(file=f'white_balance = "#ffe0c0"\n{effect}')
    assert strip["effect"] == {"name": "breathe", "colour": "red", "background": "#ff8800"}
    assert strip["white_balance"] == "#ffe0c0"
