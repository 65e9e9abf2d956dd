import json
import random

import pytest

from pixelwire import Strip, paint
from pixelwire.effects import create
from pixelwire.effects.font import to_columns
from pixelwire.layout import Matrix
from pixelwire.stream import receiver
from pixelwire.web import live_view
from pixelwire_tools.cli import main
from pixelwire_tools.errors import UsageError
from pixelwire_tools.send.packets import Packer
from products.boards import RGB, WEB, stored_for
from web.lights import BLACK, BLUE, GREEN, RED

PANEL = f'{RGB}width = 32\nheight = 8\ncolumns = true\nserpentine = true\neffect = "none"\n'
CLOCK = """
.........#..###...###.#.#.......
........##....#.#...#.#.#.......
.........#..###....##.###.......
.........#..#...#...#...#.......
........###.###...###...#.......
"""


def on_the_panel(colours, ink):
    """Rows 2 to 6 as the viewer sees them, from the wire's order."""
    cell = lambda x, y: colours[8 * x + (7 - y if x % 2 else y)]  # noqa: E731
    rows = ["".join(".#"[cell(x, y) == ink] for x in range(32)) for y in range(2, 7)]
    return [row.strip(".").ljust(17, ".") for row in rows], rows[4].index("#")


def as_clock():
    return [row.strip(".").ljust(17, ".") for row in CLOCK.split()], 7


@pytest.mark.parametrize("seed", range(8))
def test_a_stream_and_the_pages_picture_follow_any_wiring(product, seed):
    rng = random.Random(seed)
    flags = "serpentine columns flip_x flip_y panel_serpentine".split()
    wiring = {flag: rng.random() < 0.5 for flag in flags} | {"rotate": 90 * rng.randrange(4)}
    wiring["panel"] = rng.choice([[3, 2], [6, 4], [2, 4]])
    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in wiring.items())
    light = product(f'{RGB}leds = 24\nwidth = 6\neffect = "none"\n{keys}{WEB}')
    light.names["stop"]()
    picture, stream = rng.randbytes(72), receiver(light.names["strips"], "ddp")
    for packet in Packer("ddp").frame(picture):
        stream.feed(packet)
    other = Strip("ws2811", 24, 9)
    Matrix(other, 6, 4, **wiring)[:] = [tuple(picture[at : at + 3]) for at in range(0, 72, 3)]
    assert light.colours() == other[:]
    assert b"".join(live_view.picture(light.names["strips"])) == b"L\2\6\4" + picture


def test_a_large_matrixs_picture_is_sampled_in_both_directions(product):
    light = product(f'{RGB}width = 40\nheight = 18\neffect = "none"\n{WEB}')
    strip = light.names["strip"]
    strip[38, 16] = "red"
    assert strip[38, 16] == strip[16 * 40 + 38] == RED
    assert b"".join(live_view.picture(light.names["strips"])) == b"L\2\x14\x09" + bytes(
        537
    ) + bytes(RED)


def test_text_over_an_effect_from_the_settings(product):
    over = 'over = {text = "12:34", still = true, small = true, color = "red"}\n'
    light = product(PANEL + over)
    assert on_the_panel(light.colours(), RED) == as_clock()
    light.light.play("solid", colour=BLUE)
    assert on_the_panel(light.colours(), RED) == as_clock() and set(light.colours()) == {RED, BLUE}


def test_text_over_an_effect_as_a_preset(product):
    light = product(PANEL + WEB)
    text = {"text": "12:34", "still": True, "small": True, "over": True}
    below, above = {"fx": 0, "col": [GREEN]}, {"fx": "scrolling_text", "col": [RED], "opt": text}
    light.write({"on": True, "psave": 1, "seg": [below, above | {"start": 0, "stop": 256}]})
    light.write({"seg": [{"col": [BLUE]}, {"stop": 0}]})
    assert set(light.colours()) == {BLUE}
    light.write({"ps": 1})
    assert on_the_panel(light.colours(), RED) == as_clock() and set(light.colours()) == {RED, GREEN}


def test_text_in_a_program(simulator):
    matrix = Matrix(Strip("ws2811", 256, 2), 32, 8, columns=True, serpentine=True)
    matrix.fill(BLUE)
    assert paint.text(matrix, "12:34", "red", small=True) == 17
    paint.text(matrix, "off the edge", GREEN, x=-20, y=7)
    matrix.show()
    assert on_the_panel(simulator.chain("ws2811", 256, 2).colours, RED) == as_clock()


@pytest.mark.parametrize("small", [False, True])
def test_every_letter_of_latin_1_can_be_told_from_the_others(small):
    letters = [chr(code) for code in range(256) if chr(code).isalpha() and chr(code) not in "ªº"]
    capitals = [letter for letter in letters if letter.isupper()]
    for group in (capitals, [letter for letter in letters if letter not in capitals]):
        assert len({to_columns(letter, 1, small) for letter in [*group, "?"]}) == len(group) + 1


def test_a_segment_of_whole_rows_is_a_matrix_and_any_other_a_row(product):
    light = product(f'{RGB}width = 8\nheight = 8\neffect = "none"\n')
    options = {"text": "T", "still": True, "small": True}
    for start, stop, width in ((8, 48, 8), (3, 43, 40)):
        segment = {"start": start, "stop": stop, "fx": "scrolling_text", "opt": options}
        light.light.write({"on": True, "seg": segment})
        alone = Matrix(Strip("ws2811", 40, 9), width, 40 // width)
        create("scrolling_text", alone, **options).draw(0)
        assert light.colours()[start:stop] == alone[:]


LEDMAP = '{"n": "Ring ✓", "width": 3, "height": 2, "map": [4, -1, 0,\r\n 3, 65535, 1]}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_ledmap_with_gaps(product, encoding):
    light = product(f'{RGB}places = "ledmap.json"', ledmap_json=LEDMAP.encode(encoding))
    strip = light.names["strip"]
    strip[:] = [(n, 0, 0) for n in range(1, 7)]
    strip.show()
    assert light.colours() == [(3, 0, 0), (6, 0, 0), BLACK, (4, 0, 0), (1, 0, 0)]


def test_a_later_deploy_keeps_a_map_without_its_file():
    first = stored_for(f'{RGB}places = "ledmap.json"', ledmap_json=LEDMAP)
    assert stored_for("gamma = 2", before=first)["strips"][0]["map"] == [4, -1, 0, 3, -1, 1]


@pytest.mark.parametrize(
    "text, ledmap, cause",
    [
        ("leds = 60\nwidth = 16", "", "16 by 3 is 48 LEDs, not 60"),
        ("leds = 60\nwidth = 8\nheight = 8", "", "8 by 8 is 64 LEDs, not 60"),
        ("leds = 60\nserpentine = true", "", "needs its width"),
        ("leds = 64\nwidth = 8\nrotate = 45", "", "rotate is 0, 90"),
        ("leds = 64\nwidth = 8\npanel = [3, 3]", "", "do not tile"),
        ("over = {txt = 'a'}", "", "over: unknown option 'txt'"),
        ('places = "gone.json"', "", "cannot read"),
        ('places = "ledmap.json"', "{", "not JSON"),
        ('places = "ledmap.json"', '{"map": [0, "x"]}', "whole number"),
        ('places = "ledmap.json"\nleds = 4', LEDMAP, "runs from -1 to 3, not 4"),
        ('places = "ledmap.json"\nflip_x = true', LEDMAP, "leave out flip_x"),
        ('places = "ledmap.json"', '{"map": [0, 1, 2], "width": 2}', "2 by 1 is 2 LEDs, not 3"),
    ],
)
def test_wrong_settings_are_refused(text, ledmap, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(RGB + text, ledmap_json=ledmap)


def test_the_simulator_draws_it_as_the_viewer_sees_it(tmp_path, capsys):
    over = 'over = {text = "12:34", still = true, small = true, color = "red"}\n'
    (tmp_path / "s.toml").write_text(PANEL + over)
    assert main(["sim", "--settings", str(tmp_path / "s.toml"), "--frames", "2"]) == 0
    drawn = capsys.readouterr().out.replace(" ", "").replace("R", "#")
    assert CLOCK.split()[2].strip(".") in drawn


@pytest.mark.parametrize(
    "shape, more, warned",
    [
        ("width = 8\nheight = 8", WEB, False),
        ("map = [1, 0, 2]", WEB, False),
        ("width = 50\nheight = 40", "", False),
        ("width = 16\nheight = 16", f'{WEB}[[button]]\npin = 15\npress = "toggle"', False),
        ("width = 24\nheight = 16\nover = 'Hi'", WEB, True),
    ],
)
def test_deploy_weighs_a_layout_against_the_boards_ram(tmp_path, capsys, shape, more, warned):
    drive, settings = tmp_path / "drive", tmp_path / "s.toml"
    settings.write_text(f"{RGB}{shape}\n{more}")
    drive.mkdir()
    banner = "Adafruit CircuitPython 9.2.8 on 2025-05-28; Raspberry Pi Pico W with rp2040\n"
    (drive / "boot_out.txt").write_text(banner)
    assert main(["deploy", "--port", str(drive), "--settings", str(settings)]) == 0
    assert ("may not fit" in capsys.readouterr().out) == warned
