"""Presets, playlists and their backups, from the page."""

# ruff: noqa: F811

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from web.lights import BLUE, GREEN, RED, solid
from web.visits import browser, light, running, visit, visit_to  # noqa: F401

OF_WLED = {"grp": 1, "spc": 0, "on": True, "bri": 255, "sx": 128, "ix": 128, "pal": 0}


@pytest.fixture
def stocked(visit, light):
    for number, (name, colour) in enumerate({"Rose": RED, "Leaf": GREEN, "Sky": BLUE}.items(), 1):
        light.write(solid(colour, psave=number, n=name))
    visit.pressed("Sky")
    return visit


def names(visit):
    return [one["n"] for _, one in sorted(visit.presets().items())]


def offer(visit, content):
    content = content if isinstance(content, bytes) else json.dumps(content).encode()
    with visit.page.expect_file_chooser() as chooser:
        visit.tap("Restore")
    chooser.value.set_files({"name": "p.json", "mimeType": "application/json", "buffer": content})


def test_a_name_in_use_is_replaced_only_after_a_question_and_with_an_undo(stocked):
    before, stocked.answer = stocked.presets(), False
    stocked.type("Preset name", "rOSE")
    stocked.until(lambda: stocked.questions == ["Replace the preset “Rose”?"])
    assert stocked.presets() == before and stocked.field("Preset name").input_value() == "rOSE"
    stocked.answer = True
    stocked.tap("Save")
    stocked.pressed("rOSE")
    stocked.tap("Undo")
    stocked.until(lambda: stocked.presets() == before)


def test_a_failed_save_keeps_the_name(visit):
    visit.post("/presets.json", {"presets": {n: {"n": f"P{n}"} for n in range(1, 51)}})
    visit.type("Preset name", "One too many")
    visit.alerts("Presets may number 50")
    assert visit.field("Preset name").input_value() == "One too many"


def test_a_look_that_was_not_saved_can_be_had_back(stocked, light):
    light.write(solid((9, 8, 7)))
    stocked.says("#status", "Solid")
    stocked.tap("Rose")
    light.shows(RED)
    stocked.tap("Undo")
    light.shows((9, 8, 7))


def test_presets_are_renamed_reordered_and_deleted(stocked, light):
    light.write({"psave": 4, "n": "All", "playlist": {"ps": [1, 2, 3]}})
    stocked.button("▶ All").wait_for()
    stocked.tap("Edit")
    stocked.type("Rename Sky", "leaf")
    stocked.alerts("There is already a preset called “Leaf”.")
    stocked.type("Rename Sky", "Sea 🌊")
    for place in (1, 0):
        stocked.tap("Move up Sea 🌊")
        expect(stocked.page.locator("#preset-rows input").nth(place)).to_have_value("Sea 🌊")
    stocked.tap("Done")
    expect(stocked.page.locator("#presets button")).to_have_text(
        ["Sea 🌊", "Rose", "Leaf", "▶ All"]
    )
    assert names(stocked) == ["Rose", "Leaf", "Sea 🌊", "All"]  # the ids stay
    stocked.pressed("Sea 🌊")
    before = stocked.presets()
    stocked.tap("Edit", "Delete Leaf")
    stocked.says("#undone", "“Leaf” is deleted.")
    assert "playlist “All”" in stocked.questions[0]
    assert stocked.presets()[4]["playlist"]["ps"] == [1, 3]
    stocked.tap("Undo")
    stocked.until(lambda: stocked.presets() == before)


def test_a_playlist_is_made_edited_while_it_plays_and_stopped(stocked, light):
    stocked.tap("New playlist", "Remove, step 3")
    for step in (1, 2):
        stocked.field(f"Seconds, step {step}").fill("3600")
    stocked.field("Playlist name").fill("Bo")
    light.write(solid(BLUE, psave=9, n="From elsewhere"))
    stocked.pressed("From elsewhere")
    stocked.page.keyboard.type("th\n")
    stocked.tap("▶ Both")
    light.shows(RED)
    assert stocked.presets()[4]["playlist"]["dur"] == [36000] * 2
    stocked.pressed("▶ Both")
    stocked.tap("Edit", "Open Both", "Move up, step 2", "Add a step")
    stocked.field("Preset, step 3").select_option(label="Sky")
    stocked.tap("Save playlist")
    light.shows(GREEN)
    assert stocked.presets()[4]["playlist"]["ps"] == [2, 1, 3]
    stocked.says("#undone", "“Both” is changed.")
    stocked.tap("Next")
    light.shows(RED)
    stocked.tap("Stop")
    expect(stocked.button("Stop")).to_have_count(0)
    assert stocked.get("/json/state")["pl"] == -1

    before, stocked.answer = stocked.presets(), False
    stocked.tap("New playlist")
    stocked.type("Playlist name", "BOTH")
    stocked.until(lambda: stocked.questions == ["Replace the playlist “Both”?"])
    assert stocked.presets() == before


def test_a_backup_of_a_full_light_comes_back_whole(stocked, light):
    for number in range(4, 42):
        look = {"fx": "wipe", "opt": {"colours": [RED, BLUE]}, "n": f"Ünï {number}"}
        light.write({"seg": look, "psave": number, "n": f"Look {number}"})
    light.write({"psave": 60, "n": "All", "playlist": {"ps": [3, 1], "transition": 2}})
    before = stocked.presets()
    assert len(json.dumps(before)) > 7000
    stocked.button("▶ All").wait_for()
    with stocked.page.expect_download() as download:
        stocked.tap("Back up")
    saved = Path(download.value.path()).read_text()

    offer(stocked, saved.encode())
    stocked.tap("Add to mine")
    stocked.alerts("may number 50")
    assert stocked.presets() == before

    stocked.post("/presets.json", {"replace": True, "presets": {"77": {"n": "Other"}}})
    stocked.button("Other").wait_for()
    offer(stocked, saved.encode("utf-16"))
    stocked.tap("Replace mine")
    stocked.says("#undone", "Restored 42 presets.")
    stocked.tap("Leaf")
    light.shows(GREEN)
    assert stocked.presets() == before and stocked.questions == ["Replace the light's 1 preset?"]


def test_wleds_presets_are_mapped_and_the_rest_is_listed(stocked, light):
    def look(name, **segment):
        segments = [OF_WLED | {"id": 0, "start": 0, "stop": 4} | segment, {"stop": 0}]
        return {"n": name, "on": True, "bri": 255, "mainseg": 0, "seg": segments}

    offer(
        stocked,
        {
            "0": {},
            "1": look("Rose", fx=0, col=[[255, 0, 255], [0, 0, 0], [0, 0, 0]]),
            "2": look("Hearth", fx=66, pal=35, mi=True),
            "3": look("Eyes", fx=82, col=["00FF00"]),
            "4": {"n": "Macro", "win": "A=~10"},
            "5": {"n": "Tour", "playlist": {"ps": [2, 4, 1], "dur": [10, 20, 30], "repeat": 0}},
        },
    )
    expect(stocked.page.locator("#notes li")).to_have_text(
        [
            "Hearth: Fire 2012 becomes Fire; without mirroring.",
            "Eyes: nothing here is like Halloween Eyes, so it is a solid colour.",
            "Macro: commands of WLED's older API cannot be kept; left out.",
            "Tour: without the steps whose presets are missing.",
        ]
    )
    stocked.tap("Add to mine")
    stocked.says("#undone", "Restored 4 presets.")
    stocked.tap("Rose 2")
    light.shows((255, 0, 255))
    stocked.tap("Eyes")
    light.shows(GREEN)
    presets = stocked.presets()
    assert names(stocked) == ["Rose", "Leaf", "Sky", "Rose 2", "Hearth", "Eyes", "Tour"]
    assert [presets[5]["seg"][0][key] for key in ("fx", "pal")] == [8, 2]
    assert [presets[7]["playlist"][key] for key in ("ps", "dur")] == [[5, 4], [10, 30]]


def test_a_file_is_read_though_its_chooser_hid_the_page(visit):
    visit.page.evaluate("Object.defineProperty(document, 'hidden', { value: true })")
    visit.says("#status", "Reconnecting")
    offer(visit, {"format": 1, "presets": {"1": {"n": "One", "bri": 9}}})
    visit.says("#found", "1 preset from pixelwire")


def test_a_bad_file_changes_nothing_and_says_why(stocked):
    before = stocked.presets()
    bad = {b'{"1":': "is not JSON", b"[1]": "holds no presets", b'{"format": 2}': "newer pixelwire"}
    for content, cause in bad.items():
        offer(stocked, content)
        stocked.alerts(cause)
    offer(stocked, {"format": 1, "presets": {"1": {"n": "Good"}, "2": {"n": "Bad", "bri": 999}}})
    stocked.tap("Replace mine")
    stocked.alerts("Preset 2: bri")
    assert stocked.presets() == before
