"""Presets, playlists, and what is on flash after a power cut."""

import codecs
import json

import pytest

from pixelwire.console import settings
from pixelwire.light import presets, saving
from pixelwire.support import json_file, whole_file
from rig.bridge import files_in
from rig.unix_board import UnixBoard
from web.lights import BLUE, GREEN, LEDS, RED, STRIP, lay_out, site_files, solid, stored

# As the first release with presets wrote them. They must open for ever.
FORMAT_1 = """{"format":1,"revision":3,"presets":{
"1":{"n":"Soirée 🙂","on":true,"bri":51,"seg":[
{"id":0,"start":0,"stop":3,"fx":0,"col":[[0,255,0,0],[],[]]},
{"id":1,"start":3,"stop":6,"fx":"plain","opt":{"red":1.0},"sx":255}]},
"2":{"n":"Round","playlist":{"ps":[1],"dur":[100],"repeat":0,"end":0,"r":false}}
}}"""
SAVED_AS = {
    "plain": str.encode,
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "windows": lambda text: text.replace("\n", "\r\n").encode() + b"\r\n\x1a",
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
}


@pytest.fixture
def three(lamp):
    for number, colour in enumerate((RED, GREEN, BLUE), 1):
        lamp.write(solid(colour, psave=number, transition=0))
    return lamp


@pytest.mark.parametrize("encode", SAVED_AS.values(), ids=SAVED_AS)
def test_both_files_open_as_editors_save_them(lamp, flash, encode):
    (flash / presets.FILE).write_bytes(encode(FORMAT_1))
    (flash / settings.FILE).write_bytes(encode(json.dumps(stored(), indent=2)))
    lamp.boot().write({"ps": 2, "transition": 0})
    lamp.wait(20)
    assert lamp.colours() == [(0, 51, 0)] * 3 + [(51, 0, 0)] * 3
    assert lamp.get("/presets.json")["1"]["n"] == "Soirée 🙂"


@pytest.mark.parametrize(
    "content, cause",
    [
        (b'{"format": 1, "pre', "not valid JSON"),
        (b'{"format": 2, "presets": {}}', "newer pixelwire"),
        (b'{"format": 1, "presets": {"one": {}}}', "an id is a whole number"),
        (FORMAT_1.replace("🙂", "").encode("cp1252"), "not UTF-8"),
    ],
)
def test_a_file_that_cannot_be_read_is_never_written_over(lamp, flash, capsys, content, cause):
    (flash / presets.FILE).write_bytes(content)
    assert cause in lamp.boot().write({"psave": 1}, 400)["error"]
    assert cause in capsys.readouterr().out and (flash / presets.FILE).read_bytes() == content
    lamp.write(solid(RED))
    assert lamp.colours()[0] == RED


def test_a_preset_brings_back_its_segments_and_no_others(three):
    three.write({"seg": [{"id": 4, "start": 1, "stop": 2}], "bri": 9})
    assert three.write({"ps": 2})["ps"] == 2 and three.colours() == [GREEN] * LEDS
    assert three.write({"bri": 9})["ps"] == -1
    stamp = three.get("/json/info")["fs"]["pmt"]
    three.write({"pdel": 2})
    assert list(three.get("/presets.json")) == ["0", "1", "3"]
    assert three.get("/json/info")["fs"]["pmt"] > stamp
    assert three.write({"ps": 2}, 400) == {"error": "there is no preset 2"}


def test_a_playlist_repeats_and_ends_and_skips_what_was_deleted(three):
    three.write({"psave": 9, "playlist": {"ps": [1, 2], "dur": [10, 20], "repeat": 2, "end": 3}})
    assert three.write({"ps": 9})["pl"] == 9
    seen = []
    for _ in range(8):
        seen.append(three.colours()[0])
        three.wait(1000)
    assert seen == [RED, GREEN, GREEN, RED, GREEN, GREEN, BLUE, BLUE]
    assert three.get("/json/state")["pl"] == -1
    three.write({"ps": 9})
    three.write({"pdel": 1})
    three.wait(40, 2)
    three.write({"np": True})
    assert three.colours()[0] == GREEN


def test_presets_have_limits_and_room_can_be_made_again(lamp):
    for number in range(1, saving.MOST_PRESETS + 1):
        lamp.write({"psave": number})
    assert "may number 50" in lamp.write({"psave": 99, "on": True}, 400)["error"]
    assert not lamp.get("/json/state")["on"]
    lamp.write({"pdel": 7, "psave": 99})


def test_the_prompt_saves_and_recalls_with_no_web_and_no_wifi(lamp, capsys):
    prompt = lamp.boot({"format": 1, "strips": [STRIP]}).prompt
    for name, colour in (("Red", RED), ("Blue", BLUE)):
        prompt.play("chase", colour=colour, background=colour)
        prompt.save_preset(name)
    prompt.save_playlist("Both", ["red", 2], seconds=2)
    prompt.preset("Both")
    lamp.wait(1500, 10)
    assert lamp.colours() == [RED] * LEDS
    lamp.wait(1500, 10)
    assert lamp.colours() == [BLUE] * LEDS
    prompt = lamp.boot().prompt
    lamp.wait(1500, 10)
    assert lamp.colours() == [RED] * LEDS, "the playlist starts again"
    prompt.delete_preset("both")
    capsys.readouterr()
    prompt.preset()
    assert capsys.readouterr().out == "  1  Red\n  2  Blue\n"
    prompt.play(lambda x, y, t: (1, 0, 0))
    with pytest.raises(ValueError, match="played by name"):
        prompt.save_preset("Mine")


def test_a_dragged_slider_is_one_write_and_the_light_comes_back_as_it_was(lamp, monkeypatch):
    written, write = [], whole_file.write
    monkeypatch.setattr(whole_file, "write", lambda *given: written.append(write(*given)))
    for level in range(1, 61):
        state = lamp.write(solid(GREEN, bri=level))
        lamp.wait(100)
    lamp.wait(30_000, 10)
    lamp.write({"bri": 60})
    lamp.wait(30_000, 10)
    assert len(written) == 1
    assert lamp.boot().get("/json/state") == state and lamp.colours() == [(0, 60, 0)] * LEDS


def test_a_deploy_of_other_leds_starts_afresh_and_keeps_the_presets(three):
    three.wait(3000)
    three.boot(stored([STRIP | {"leds": 4, "effect": "fire"}]))
    assert three.get("/json/state")["seg"][0]["fx"] == 8
    assert three.write({"ps": 1})["seg"][0]["len"] == 4


def test_a_cut_between_the_halves_of_a_rename_on_fat_loses_nothing(three, flash):
    before = three.get("/presets.json")
    (flash / presets.FILE).rename(flash / f"{presets.FILE}.new")
    assert three.boot().get("/presets.json") == before


def test_a_cut_at_any_write_to_flash_loses_no_saved_preset(tmp_path):
    files = site_files() | {settings.FILE: json.dumps({"format": 1, "strips": [STRIP]})}
    board = UnixBoard(tmp_path, files, blocks=64)
    names = [f"Preset number {number}" for number in range(12)]
    try:
        code = f"""
from pixelwire.console import start
start(globals())
for name in {names}:
    play("fire", heat=len(name)); save_preset(name); stop()
"""
        states = board.cuts_of(code)
        counts = []
        for number, state in enumerate(states):
            found = {k: v for k, v in files_in(bytes(state)).items() if k.startswith("pixelwire-")}
            folder = tmp_path / str(number)
            folder.mkdir()
            lay_out(folder, found)
            kept = json_file.read(str(folder / presets.FILE), 1) or {"presets": {}}
            json_file.read(str(folder / settings.STATE_FILE), 1)
            counts.append(len(kept["presets"]))
            assert [entry["n"] for entry in kept["presets"].values()] == names[: counts[-1]]
    finally:
        board.close()
    assert counts == sorted(counts) and set(counts) == set(range(13)) and len(counts) > 100
