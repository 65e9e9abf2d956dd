"""The schedule, from the settings and from the page, to the LEDs."""

import datetime
import json
import random
import zoneinfo
from pathlib import Path

import ephem
import pytest

from pixelwire.schedule import plan, zone
from pixelwire.schedule.sun import sun_minute
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import clock
from products.boards import RGB, WEB, stored_for
from products.conftest import product, simulator  # noqa: F401
from web.lights import BLACK, GREEN, RED, http, solid

BERLIN = '[clock]\nzone = "Europe/Berlin"\nlatitude = 52.52\nlongitude = 13.4\n'
LIGHT = f'{RGB}leds = 2\neffect = {{name = "solid", colour = "red"}}\n{WEB}'
ZONES = (
    "Europe/London America/New_York America/Santiago America/Nuuk America/Havana Asia/Kathmandu "
    "Australia/Lord_Howe Africa/Casablanca Asia/Jerusalem Pacific/Chatham Pacific/Kiritimati UTC"
).split()
YEAR = datetime.date.today().year


def seconds(*when, name="Europe/Berlin"):
    return int(datetime.datetime(*when, tzinfo=zoneinfo.ZoneInfo(name)).timestamp())


def a_day(month, weekday, last=False):
    """Of next year, as its three numbers."""
    days = [datetime.date(YEAR + 1, month, day) for day in range(1, 32)]
    return [day for day in days if day.weekday() == weekday][-last].timetuple()[:3]


FRIDAY = a_day(1, 4)


@pytest.fixture
def timed(product):  # noqa: F811
    def boot(text):
        light = product(LIGHT + text)
        light.post = lambda write, status=200: post(light, write, status)
        return light

    return boot


def post(light, write, status):
    reply = light.send(http("/schedule.json", write))
    assert reply.status == status, reply.body
    return reply.json


def after(light, minutes):
    light.wait(minutes * 60_000, steps=max(int(minutes // 30), 2))
    light.wait(1000, steps=2)
    return light.colours()[0]


@pytest.mark.parametrize("name", ZONES)
def test_local_time_is_that_of_zoneinfo(name):
    changes, theirs, rng = clock.changes_of(name), zoneinfo.ZoneInfo(name), random.Random(name)
    years = 28 if name == "Africa/Casablanca" else 2099 - YEAR  # it follows the moon
    anywhen = [changes[0] + rng.randrange(years * 365 * 1440) for _ in range(300)]
    around = [at + step for at in changes[2::2] for step in (-90, -31, -1, 0, 1, 29, 59, 61)]
    for minute in anywhen + around:
        local = datetime.datetime.fromtimestamp(60 * minute, theirs)
        assert 60 * zone.offset_at(changes, minute) == local.utcoffset().total_seconds()
        assert zone.next_change(changes, minute) > minute
        on_the_wall = minute + zone.offset_at(changes, minute - 200)  # some are skipped, or twice
        wall = datetime.datetime.fromtimestamp(60 * on_the_wall, datetime.UTC)
        assert 60 * zone.universal(changes, on_the_wall) == wall.replace(tzinfo=theirs).timestamp()


def by_ephem(noon, latitude, longitude, rising):
    observer = ephem.Observer()
    observer.lat, observer.lon = str(latitude), str(longitude)
    observer.pressure, observer.horizon = 0, "-0:34"
    start = datetime.datetime.fromtimestamp(60 * (noon - 720), datetime.UTC)
    observer.date = transit = observer.next_transit(ephem.Sun(), start=ephem.Date(start))
    try:
        found = (observer.previous_rising if rising else observer.next_setting)(ephem.Sun())
    except ephem.CircumpolarError:
        return None
    return (
        found.datetime().replace(tzinfo=datetime.UTC).timestamp() / 60
        if abs(found - transit) < 0.5
        else None
    )


def test_the_sun_is_within_three_minutes_of_ephem():
    rng, polar, borderline = random.Random(0), 0, 0
    for _ in range(1500):
        latitude, longitude = rng.uniform(-80, 80), rng.uniform(-180, 180)
        noon = (20_800 + rng.randrange(20_000)) * 1440 + 720 - round(longitude / 15) * 60
        asked = noon, latitude, longitude, rng.random() < 0.5
        ours, theirs = sun_minute(*asked), by_ephem(*asked)
        if ours is None or theirs is None:
            polar += ours is theirs
            borderline += ours is not theirs  # the sun only grazes the horizon
        else:
            assert ours == pytest.approx(theirs, abs=3), asked
    assert polar > 100 and borderline <= 2


def test_nothing_fires_until_the_time_is_known_and_then_only_on_its_days(timed):
    entries = '[[schedule]]\nat = "10 pm"\ndo = "off"\ndays = "mon-fri"\n'
    light = timed(f'{BERLIN}{entries}[[schedule]]\nat = 07:00:00\ndo = "on"\n')
    assert {after(light, 360) for _ in range(5)} == {RED}
    told = light.get("/schedule.json")
    assert (told["now"], told["next"]) == (None, [None, None])
    told = light.post({"now": seconds(*FRIDAY, 21, 58)})
    assert told["next"] == [seconds(*FRIDAY, 22), seconds(*FRIDAY, 7) + 86_400]
    assert [after(light, minutes) for minutes in (1.9, 0.1, 539, 1)] == [RED, BLACK, BLACK, RED]
    assert after(light, 16 * 60) == RED, "a Saturday"


def test_a_preset_at_sunset_with_an_offset(timed):
    light = timed(f'{BERLIN}[[schedule]]\nat = "Sunset - 30 min"\npreset = "evening"\n')
    light.write(solid(GREEN, psave=7, n="Evening"))
    light.write(solid(RED))
    noon = seconds(*FRIDAY, 12)
    minutes = by_ephem(noon // 60, 52.52, 13.4, rising=False) - noon / 60 - 30
    light.post({"now": noon})
    assert (after(light, minutes - 2), after(light, 4)) == (RED, GREEN)
    light.write(solid(RED, pdel=7))
    assert after(light, 1445) == RED and "no preset 'evening'" in light.get("/json/info")["fault"]


def test_in_the_polar_night_the_sun_fires_nothing(timed):
    light = timed(BERLIN.replace("52.52", "78.2") + '[[schedule]]\nat = "sunrise"\ndo = "off"\n')
    assert light.post({"now": seconds(*FRIDAY, 12)})["next"] == [None]
    assert after(light, 2 * 1440) == RED


@pytest.mark.parametrize("month, minutes", [(3, 90), (10, 90)])
def test_half_past_two_fires_once_when_the_clocks_change(timed, month, minutes):
    light = timed(f'{BERLIN}[[schedule]]\nat = "2:30"\ndo = "off"\n')
    light.post({"now": seconds(*a_day(month, 6, last=True), 1)})
    assert (after(light, minutes - 1), after(light, 1)) == (RED, BLACK)
    light.write({"on": True})
    assert after(light, 120) == RED


def test_a_correction_of_the_clock_neither_skips_an_entry_nor_repeats_one(timed):
    light = timed(f'{BERLIN}[[schedule]]\nat = "12:00"\ndo = "off"\n')
    light.post({"now": seconds(*FRIDAY, 11, 58)})
    light.post({"now": seconds(*FRIDAY, 12, 1)})
    assert after(light, 0) == BLACK
    light.write({"on": True})
    light.post({"now": seconds(*FRIDAY, 11, 58)})
    assert after(light, 5) == RED


def test_the_pages_schedule_needs_no_settings_and_outlasts_a_power_cut(timed):
    light = timed("")
    assert not light.get("/json/info")["schedule"]
    tokyo = {"name": "Asia/Tokyo", "changes": clock.changes_of("Asia/Tokyo")}
    light.post({"entries": [{"at": "7:05", "do": "off"}], "zone": tokyo})
    light.boot()
    assert light.get("/json/info")["schedule"]
    assert light.post({"now": seconds(*FRIDAY, 7, 4, name="Asia/Tokyo")})["offset"] == 540
    assert (after(light, 0), after(light, 1)) == (RED, BLACK)


def test_a_later_deploy_changes_only_the_entries_that_it_has_changed(timed):
    def listing(*times):
        return "".join(f'[[schedule]]\nat = "{at}"\ndo = "on"\n' for at in times)

    light = timed(listing("01:00", "02:00", "03:00"))
    _, *others = light.get("/schedule.json")["entries"]
    light.post({"entries": [{"at": "09:00", "do": "off"}, *others]})
    light = timed(listing("01:00", "02:00", "04:00"))
    assert [one["at"] for one in light.get("/schedule.json")["entries"]] == [
        "09:00",
        "02:00",
        "04:00",
    ]


@pytest.mark.parametrize(
    "write, cause",
    [
        ({"entries": [{"at": "24:00", "do": "on"}]}, "at is a time"),
        ({"entries": [{"at": ["7:00"], "do": "on"}]}, "at is a time"),
        ({"entries": [{"at": "7:00"}]}, "either do"),
        ({"entries": [{"at": "7:00", "do": "on", "days": []}]}, "one or more"),
        ({"entries": [{"at": "7:00", "do": "on", "offset": 5}]}, "goes with sunrise"),
        ({"entries": [{"at": "7:00", "do": "on"}] * 17}, "up to 16"),
        ({"entries": [], "place": [91, 0]}, "latitude"),
        ({"entries": [], "zone": {"name": "x", "changes": [5, 0, 1, 60]}}, "in order"),
        ({"entries": [], "now": 5}, "now runs from"),
        ({"server": "x"}, "not 'server'"),
    ],
)
def test_a_wrong_write_changes_nothing(timed, write, cause):
    light = timed('[[schedule]]\nat = "12:00"\ndo = "off"\n')
    before = light.get("/schedule.json")
    assert cause in light.post(write, status=400)["error"]
    assert light.get("/schedule.json") == before and not Path(plan.FILE).exists()


@pytest.mark.parametrize("content", ['{"format": 2}', "{", '{"format": 1, "entries": [3]}'])
def test_a_file_that_it_cannot_read_is_never_written_over(timed, content):
    light = timed('[[schedule]]\nat = "12:00"\ndo = "off"\n')
    Path(plan.FILE).write_text(content)
    assert len(light.get("/schedule.json")["entries"]) == 1
    assert plan.FILE in light.post({"entries": []}, status=400)["error"]
    assert Path(plan.FILE).read_text() == content


@pytest.mark.parametrize(
    "typed, kept",
    [
        (
            'at = "12:15 AM"\ndays = "Fri - Monday"',
            {"at": "00:15", "days": "mon fri sat sun".split()},
        ),
        ('at = "7.30"\ndays = ["weekend", "Wed"]', {"at": "07:30", "days": "wed sat sun".split()}),
        ('at = "sunrise+1h"\ndays = "daily"', {"at": "sunrise", "offset": 60}),
        ('at = "sunset"\noffset = -20', {"at": "sunset", "offset": -20}),
    ],
)
def test_entries_as_people_type_them_and_as_a_later_deploy_keeps_them(typed, kept):
    stored = stored_for(f'{LIGHT}[[schedule]]\ndo = "On"\n{typed}')
    assert stored["schedule"] == [kept | {"do": "on"}]
    assert json.dumps(stored_for("", before=stored)) == json.dumps(stored)


@pytest.mark.parametrize(
    "text, cause",
    [
        (f'{LIGHT}[clock]\nzone = "Berlin"', "did you mean 'Europe/Berlin'"),
        (f"{LIGHT}[clock]\nlatitude = 5", "both latitude and longitude"),
        (f'{LIGHT}[clock]\nserver = "ntp://x"', "server is a name"),
        (f'{LIGHT}[[schedule]]\nat = "7"\ndo = "on"', "at is a time"),
        (f'{LIGHT}[[schedule]]\nat = "13 pm"\ndo = "on"', "at is a time"),
        (f'{LIGHT}[[schedule]]\nat = "7:00"\ndo = "on"\ndays = "mom"', "did you mean 'mon'"),
        ('[[schedule]]\nat = "7:00"\ndo = "on"', "to know the time"),
        ("over = {clock = 24}", "to know the time"),
        ('[clock]\nserver = "192.0.2.1"', "needs a .wifi. table"),
    ],
)
def test_wrong_settings_are_refused(text, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(text)


@pytest.mark.parametrize("hours, shown", [(24, "00:05"), (12, "12:05")])
def test_a_clock_over_the_effect(product, hours, shown):  # noqa: F811
    def panel(over):
        return product(f"{RGB}width = 32\nheight = 8\nover = {{{over}}}\n{WEB}{BERLIN}")

    unknown, wanted = [
        panel(f'text = "{text}", still = true').colours() for text in ("--:--", shown)
    ]
    light = panel(f"clock = {hours}")
    assert light.colours() == unknown
    post(light, {"now": seconds(*FRIDAY, 23, 59)}, 200)
    after(light, 6)
    assert light.colours() == wanted != unknown
