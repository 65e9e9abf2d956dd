"""Set-up from a phone, on stock firmware through the emulated radio."""

import contextlib
import gzip
import json
import shutil

import pytest
from playwright.sync_api import sync_playwright

from pixelwire.console.settings import OWNER_FILE
from pixelwire.console.setup import owner
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import setup
from products.boards import RGB, stored_for
from rig.bridge import Bridge, files_in
from rig.clients import ask
from rig.images import image
from rig.radio import ADDRESS, OWN_ADDRESS, WIFI, RadioPico, deployed
from rig.unix_board import UnixBoard
from web.browser import launch
from web.lights import PATIENCE_S, lay_out

wide = pytest.mark.wide
BUTTON = 15
GIFT = f"""{RGB}leds = 4
max_ma = 500
effect = {{name = "solid", colour = "red"}}
[web]
name = "Gift"
"""
LOCKED = f'{GIFT}setup_password = "open sesame"\n[[button]]\npin = {BUTTON}\npress = "toggle"\n'
ODD = '<img src=x onerror="fail()"> é'
NEIGHBOURS = [{"ssid": ssid, "rssi": -80, "open": True} for ssid in (ODD, "", "home")]
ENTERED = json.dumps({"format": 1, **WIFI})


def switched_on(settings, board="pico-w", **files):
    pico = RadioPico(image(board), deployed(board, stored_for(settings, board)) | files)
    pico.mcu.set_pin(BUTTON, True)
    pico.set_network(neighbours=NEIGHBOURS)
    return pico


def opens(pico):
    assert pico.says("The light is at"), pico.said
    pico.move(to_the_boards=bool(pico.hosted))
    pico.wait(30)
    return bool(pico.hosted)


def tell(pico, **wish):
    return ask(pico, "/setup.json", wish or None, {"Host": OWN_ADDRESS})


def outcome(pico):
    while (told := tell(pico).json)["state"] == "joining":
        pico.wait(500)
    return told


@pytest.fixture(scope="module", params=["pico-w", pytest.param("pico2-w", marks=wide)])
def pico(request):
    """Its tests follow one light, from the box to its owner's network."""
    pico = switched_on(LOCKED, request.param)
    assert opens(pico)
    yield pico
    assert "Error" not in pico.said and WIFI["password"] not in pico.said


def test_it_plays_and_a_phone_is_led_to_the_form(pico):
    assert pico.hosted == {"ssid": "Gift set-up", "key": "open sesame"}
    assert pico.frames[0].wire == pico.frames[-1].wire == b"\xff\0\0" * 4
    for kind, answers in ((b"\1", 1), (b"\x1c", 0)):
        pico.datagrams.clear()
        pico.send_udp(53, b"id\1\0\0\1" + bytes(6) + b"\5probe\7example\0\0" + kind + b"\0\1")
        assert pico.until(lambda: any(one.from_port == 53 for one in pico.datagrams), 1000)
        (answer,) = [one.data for one in pico.datagrams if one.from_port == 53]
        assert answer[:2] == b"id" and answer[7] == answers == answer.endswith(b"\xc0\xa8\4\1")
    probe = ask(pico, "/generate_204", headers={"Host": "probe.example"})
    assert probe.status == 302 and f"Location: http://{OWN_ADDRESS}/" in probe.head
    assert b"Set up your light" in gzip.decompress(ask(pico, "/").body)
    assert [one["ssid"] for one in tell(pico).json["networks"]] == ["home", ODD]


def test_a_phone_cannot_change_the_pins_the_part_or_the_budget(pico):
    for wish, cause in [
        ({"data": 5}, "cannot change 'data'"),
        ({"max_ma": 9000}, "cannot change 'max_ma'"),
        ({"leds": 301}, "runs from 1 to 300"),
        ({"order": "RGBW"}, "each letter of RGB"),
        ({"password": "short"}, "8 to 63"),
    ]:
        assert cause in tell(pico, do="join", **WIFI | wish).json["error"]
    foreign = {"Host": OWN_ADDRESS, "Origin": "http://other.example"}
    assert ask(pico, "/setup.json", {"do": "forget"}, foreign).status == 403


@pytest.mark.skipif(not shutil.which("chromium"), reason="no chromium")
def test_in_a_browser_a_wrong_password_leads_back_and_the_right_one_on(pico):
    def through_the_radio(route):
        request = route.request
        pico.wait(1000 * (request.method == "GET" and "json" in request.url))
        reply = ask(pico, request.url.partition(OWN_ADDRESS)[2], request.post_data_json)
        packed = "gzip" in reply.head
        body = gzip.decompress(reply.body) if packed else reply.body
        route.fulfill(status=reply.status, body=body, content_type="text/html" if packed else None)

    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 360, "height": 740})
        page.set_default_timeout(PATIENCE_S * 1000)
        page.route("**/*", through_the_radio)
        page.goto(f"http://{OWN_ADDRESS}/")
        page.get_by_role("button", name=ODD).wait_for()
        page.get_by_role("button", name="home").click()
        page.get_by_label("Password", exact=True).fill("wrong horse")
        page.get_by_label("Name").fill("Küche")
        page.get_by_label("Number of LEDs").fill("6")
        with page.expect_response("**/setup.json"):
            page.get_by_label("Colour order").select_option("GRB")
        pico.wait(100)
        assert pico.frames[-1].wire[:6] == bytes([0, 128, 0, 128, 0, 0]), "red, then green"
        page.get_by_role("button", name="Join").click()
        page.get_by_text("refused that password").wait_for()
        assert OWNER_FILE not in files_in(pico.file_system())
        page.get_by_label("Password", exact=True).fill(WIFI["password"])
        page.keyboard.press("Enter")
        page.get_by_text(f"http://{ADDRESS}/").wait_for()
        assert (
            "http://kuche.local/" in page.inner_text("#joined") and not page.locator("img").count()
        )


def test_once_it_has_joined_it_is_the_owners_and_set_up_is_gone(pico):
    if tell(pico).json["state"] != "joined":  # where there is no browser
        tell(pico, do="join", name="Küche", hostname="kuche", leds=6, order="GRB", **WIFI)
    assert outcome(pico)["address"] == ADDRESS and WIFI["password"] not in str(tell(pico).json)
    tell(pico, do="finish")
    assert not opens(pico) and pico.boots == 2
    info = ask(pico, "/json/info", headers={"Host": "kuche.local"}).json
    assert (info["name"], info["leds"]["count"], info["leds"]["maxpwr"]) == ("Küche", 6, 500)
    assert pico.frames[-1].wire == b"\0\xff\0" * 6
    assert tell(pico).status == tell(pico, do="forget").status == 404


def cycle(pico):
    """On until just after the LEDs light."""
    seen = len(pico.frames)
    assert pico.until(lambda: len(pico.frames) > seen)
    pico.wait(700)
    pico.cut_power()
    pico.wait(10)


@wide
def test_only_a_physical_act_opens_it_again():
    pico = switched_on(GIFT, **{OWNER_FILE: ENTERED})
    for _ in range(4):
        assert not opens(pico)
        ask(pico, "/reset")
    pico.set_network(up=False)
    assert pico.says("not in reach")
    pico.cut_power()
    for _ in range(2):
        cycle(pico)
    assert pico.says("not in reach")
    pico.wait(6000)  # long enough to count afresh
    assert not pico.hosted
    pico.cut_power()
    pico.set_network(up=True)
    assert not opens(pico)


@wide
def test_the_fourth_quick_start_opens_it_and_the_old_network_needs_no_password():
    pico = switched_on(GIFT, **{OWNER_FILE: ENTERED})
    for _ in range(3):
        cycle(pico)
    assert opens(pico) and pico.hosted["key"] is None and tell(pico).json["known"] == "home"
    tell(pico, do="join", ssid="elsewhere", password="x" * 8)
    assert outcome(pico)["state"] == "absent"
    assert files_in(pico.file_system())[OWNER_FILE] == ENTERED.encode()
    tell(pico, do="join", ssid="home", leds=9)
    assert outcome(pico)["state"] == "joined"
    pico.cut_power()
    assert not opens(pico) and len(pico.frames[-1].wire) == 3 * 9


@wide
def test_a_held_button_opens_it_and_it_can_forget():
    pico = switched_on(LOCKED, **{OWNER_FILE: ENTERED})
    pico.mcu.set_pin(BUTTON, False)
    assert opens(pico)
    tell(pico, do="forget")
    assert opens(pico) and tell(pico).json["known"] is None
    assert WIFI["password"].encode() not in files_in(pico.file_system())[OWNER_FILE]


@wide
def test_a_later_deploy_keeps_what_the_owner_entered(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pico = switched_on(GIFT, **{OWNER_FILE: json.dumps({"format": 1, "leds": 7, **WIFI})})
    assert not opens(pico)
    with contextlib.closing(Bridge(pico)) as bridge:
        code, output = bridge.run(bridge.pixelwire("deploy", "--brightness=0.2", "--leds=5"))
    assert code == 0 and "entered from a phone stays" in output, output
    pico.wait(3000)
    assert ask(pico, "/json/info").status == 200 and pico.frames[-1].wire == b"\x33\0\0" * 7


def laid_over(stored, entered):
    lay_out(".", setup.files(stored) | {OWNER_FILE: entered})
    owner.lay_over(stored)
    return stored


def test_a_cut_at_any_write_leaves_the_old_entries_or_the_new(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    board = UnixBoard(tmp_path, {OWNER_FILE: ENTERED}, blocks=16)
    try:
        code = "from pixelwire.console.setup import owner\nowner.save({'ssid': 'new', 'leds': 9})"
        found = [files_in(bytes(state))[OWNER_FILE] for state in board.cuts_of(code)]
    finally:
        board.close()
    started = [laid_over(stored_for(GIFT), content) for content in found]
    outcomes = {(one["wifi"]["ssid"], one["strips"][0]["leds"]) for one in started}
    assert outcomes == {("home", 4), ("new", 9)}


@pytest.mark.parametrize(
    "entered, joins",
    [
        (b"", False),
        (b'{"format": 1, "ssid": 5}', False),
        (ENTERED[:-1].encode() + b', "leds": 999, "data": 9}', True),
    ],
)
def test_what_does_not_suit_is_left_out(tmp_path, monkeypatch, capsys, entered, joins):
    monkeypatch.chdir(tmp_path)
    stored = laid_over(stored_for(GIFT), entered)
    assert ("wifi" in stored) == joins and stored["strips"] == stored_for(GIFT)["strips"]
    assert "is not used" in capsys.readouterr().out


@pytest.mark.parametrize(
    "text, cause",
    [
        (GIFT + "setup_password = 12345678", "8 to 63 characters in quotes$"),
        (GIFT + "most_leds = 3", "at least the strip's own 4"),
        (GIFT + "most_leds = 2000", "most_leds: max_ma"),
        (f"{RGB}leds = 4\nwidth = 2\n[web]\nmost_leds = 8", "one plain row"),
        (f"{RGB}[web]\nmost_leds = 9000", "not enough RAM"),
        (GIFT + 'allow = "192.0.2.1"', "keep a phone from set-up"),
    ],
)
def test_wrong_settings_are_refused(text, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(text, "pico-w")
