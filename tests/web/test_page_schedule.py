"""The schedule and the clock, from the page."""

# ruff: noqa: F811

import datetime
import json
import time
import zoneinfo

import pytest
from playwright.sync_api import expect

from pixelwire_tools.settings.clock import changes_of
from web.lights import BLACK, RED, Program, solid
from web.visits import browser, light, running, visit, visit_to  # noqa: F401

BERLIN = "Europe/Berlin"
UTC = {"name": "UTC", "changes": changes_of("UTC")}


def test_an_entry_from_the_page_fires_by_the_phones_time(visit_to, tmp_path):
    with Program("sim", tmp_path) as light:
        light.write(solid(RED, psave=1, n="Dawn", transition=0))
        light.write({"on": False})
        visit = visit_to(light, timezone_id=BERLIN)
        visit.button("Dawn").wait_for()
        assert ("GET", "schedule.json") not in visit.requests
        visit.tap("Add an entry")
        visit.says("#clock", f"({BERLIN}), from a phone")
        assert abs(visit.get("/schedule.json")["now"] - time.time()) < 60
        visit.field("Time of day").fill("06:45")
        visit.tap("Mon", "Tue", "Wed", "Thu", "Fri", "Sun")
        visit.field("Action").select_option(label="Dawn")
        visit.tap("Save entry")
        visit.says("#schedule", "06:45, Sat: DawnNext: Sat 06:45")

        visit.tap("Edit")
        visit.type("Rename Dawn", "Sunup")
        visit.says("#schedule", "Sat: SunupNext")
        (due,) = visit.get("/schedule.json")["next"]
        local = datetime.datetime.fromtimestamp(due, zoneinfo.ZoneInfo(BERLIN))
        assert f"{local:%a %H:%M}" == "Sat 06:45"
        light.shows(BLACK)
        visit.post("/schedule.json", {"now": due - 1})  # the page must not set it back
        light.shows(RED)

        visit.tap("Delete Sunup")
        visit.says("#schedule", "Cannot fire: its preset is gone.")
        assert "The schedule uses it" in visit.questions[0]
        assert visit.requests.count(("POST", "schedule.json")) == 3


def test_entries_are_edited_paused_reordered_and_brought_back(light, visit_to):
    entries = [{"at": "22:00", "do": "off"}, {"at": "sunset", "do": "on"}]
    visit = visit_to(light)
    visit.post("/schedule.json", {"entries": entries, "place": None, "zone": UTC})
    visit.says("#schedule", "needs its latitude and longitude")
    visit.field("Latitude").fill("48.1")
    visit.type("Longitude", "-1.7")
    expect(visit.page.locator("#schedule .warning")).to_have_count(0)
    visit.tap("Edit Sunset, every day: switch on")
    visit.page.get_by_label("min later").fill("-20")
    visit.post("/schedule.json", {"entries": [{"at": "01:00", "do": "off"}, *entries]})
    visit.says("#schedule", "01:00")
    visit.tap("Save entry")
    expect(visit.page.locator("#entry")).to_be_hidden()
    visit.tap("Move up 20 min before sunset, every day: switch on")
    visit.says("#schedule > :last-child", "22:00")
    visit.field("Use 22:00, every day: switch off").click()
    visit.says("#schedule", "Paused")
    visit.tap("Remove 01:00, every day: switch off")
    expect(visit.page.locator("#schedule > *")).to_have_count(2)
    visit.tap("Undo")
    wanted = [
        {"at": "01:00", "do": "off"},
        entries[1] | {"offset": -20},
        entries[0] | {"paused": True},
    ]
    visit.until(lambda: visit.get("/schedule.json")["entries"] == wanted)

    midwinter = datetime.datetime(datetime.date.today().year, 12, 15, tzinfo=datetime.UTC)
    visit.post("/schedule.json", {"place": [80, 15], "now": int(midwinter.timestamp())})
    visit.says("#schedule", "there is no sunset here in the coming week")


def test_with_no_time_it_says_that_nothing_fires(visit_to, tmp_path):
    with Program("sim", tmp_path) as light:
        visit = visit_to(light)
        visit.says("#current", "mA")
        visit.page.clock.set_fixed_time(1e9)  # which no light accepts
        visit.post("/schedule.json", {"entries": [{"at": "07:00", "do": "on"}]})
        visit.says("#clock", "does not know the time, so nothing fires")
        visit.says("#schedule", "Cannot fire: the light does not know the time.")


@pytest.mark.parametrize(
    "name", ["America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu", "America/Santiago"]
)
def test_the_phones_zone_is_offered_and_is_that_of_zoneinfo(light, visit_to, name):
    visit = visit_to(light, timezone_id=name)
    visit.post("/schedule.json", {"zone": UTC})
    visit.says("#clock", "(UTC)")
    with visit.page.expect_request(lambda one: "changes" in (one.post_data or "")) as sent:
        visit.page.get_by_role("button", name="Use this device's zone").click()
    assert json.loads(sent.value.post_data)["zone"]["changes"] == changes_of(name)
    expect(visit.page.locator("#own-zone")).to_be_hidden()
