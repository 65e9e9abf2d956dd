"""The light on stock firmware, through the board's own radio driver and lwIP."""

import contextlib

import pytest

from pixelwire.effects import NAMES
from pixelwire_tools.models import decode
from rig.bridge import Bridge, files_in
from rig.clients import Socket, ask
from rig.images import image
from rig.pico import SLACK_NS
from rig.radio import DATA_PIN, WIFI, RadioPico
from web import on_air
from web.lights import GREEN, PATTERNS, RED, solid

LEDS = 8
wide = pytest.mark.wide


@pytest.fixture(scope="module", params=["pico-w", pytest.param("pico2-w", marks=wide)])
def pico(request):
    files = on_air.files_for(request.param, LEDS, {"fx": 0, "col": [RED]}, PATTERNS)
    pico = on_air.serving(request.param, files)
    yield pico
    assert "failed" not in pico.said and "Traceback" not in pico.said


def shown(pico):
    with pico.watch(DATA_PIN) as edges:
        pico.wait(70)
    frames = decode("sk6812", LEDS, edges[DATA_PIN], slack_ns=SLACK_NS).frames
    return [frame.colours for frame in frames if frame.addressed == LEDS][-1]


def test_the_stored_look_is_the_first_frame_and_a_write_reaches_the_leds(pico):
    assert pico.frames[0].wire == bytes([0, 255, 0]) * LEDS
    assert ask(pico, "/json/state", solid(GREEN)).json == {"success": True}
    assert shown(pico) == [GREEN] * LEDS


def test_the_end_of_the_heap_is_kept_empty_for_the_stack(pico):
    if pico.firmware.chip != "rp2040":
        pytest.skip("only an RP2040's stack is so short")
    pico.type("import uctypes; from pixelwire.console import prompt")
    said = pico.type("uctypes.addressof(prompt.fence), len(prompt.fence)")
    assert said == str((0x20040000 - 1216, 1216))


def test_the_first_frames_of_a_stream_are_shown(pico):
    assert all(on_air.stream(pico, LEDS, frames=8))
    assert ask(pico, "/json/state", {"live": False}).status == 200
    assert shown(pico) == [GREEN] * LEDS


def test_a_rare_kernel_goes_with_its_effect_and_loads_again(pico):
    for fx in ("plasma", "rainbow", "plasma"):
        assert ask(pico, "/json/state", {"tt": 0, "seg": {"fx": fx}}).status == 200
        loaded = pico.type("import sys; 'pixelwire.kernels.viper.noise' in sys.modules")
        assert loaded == str(fx == "plasma") and any(map(any, shown(pico)))
    ask(pico, "/json/state", solid(GREEN))


def test_receivers_that_gave_way_to_an_effect_come_back_for_a_stream(pico):
    ask(pico, "/json/state", {"tt": 0, "seg": {"fx": "glitter"}})
    seen = on_air.stream(pico, LEDS, frames=40)
    assert seen[0] and all(seen[-10:])
    assert ask(pico, "/json/state", {"live": False}).status == 200
    assert shown(pico) != shown(pico)


@pytest.mark.parametrize(
    "mischief",
    [pytest.param(one, marks=() if n < 2 else wide) for n, one in enumerate(on_air.MISCHIEF)],
)
def test_whatever_a_client_does_others_are_answered_and_the_leds_move(pico, mischief):
    ask(pico, "/json/state", {"tt": 0, "seg": {"fx": "rainbow", "sx": 200}})
    links = mischief(pico)
    assert ask(pico, "/json").finish(1000).json["state"]["on"]
    assert shown(pico) != shown(pico)
    for link in links:
        link.abort()
    pico.wait(30)


def test_what_cannot_fit_is_refused_and_the_light_stays_as_it_was(pico):
    if pico.heap()[0] > 100_000:
        pytest.skip("this board has RAM for all of them")
    before = ask(pico, "/json/state", solid(GREEN, v=True)).json
    heavy = "fireworks stack silk glitter lightning sunrise life scrolling_text".split()
    greedy = {"seg": [{"id": n, "start": n, "stop": n + 1, "fx": fx} for n, fx in enumerate(heavy)]}
    assert "not enough RAM" in ask(pico, "/json/state", greedy).json["error"]
    assert ask(pico, "/json/state").json == before and pico.boots == 1
    assert shown(pico) == [GREEN] * LEDS


@wide
def test_every_effect_and_a_pattern_play_with_the_page_open(pico):
    page = on_air.open_page(pico)
    for fx in [*on_air.shuffled_effects(seed=0, count=len(NAMES)), 102]:
        told = on_air.answer_to(pico, page, {"tt": 0, "seg": {"fx": fx, "fxdef": True}})
        assert told.get("state", {"seg": [told]})["seg"][0].get("fx") == fx, told
    assert shown(pico) == [(51, 0, 0)] * LEDS and pico.boots == 1
    page.abort()


@wide
def test_a_preset_and_the_state_outlast_a_power_cut_and_a_deploy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pico = on_air.serving("pico-w", on_air.files_for("pico-w", LEDS))
    ask(pico, "/json/state", solid(GREEN, psave=1))
    pico.wait(2200)
    pico.cut_power()
    assert pico.says("The light is at") and shown(pico) == [GREEN] * LEDS
    assert Socket(pico).messages[0]["state"]["ps"] == 1
    with contextlib.closing(Bridge(pico)) as bridge:
        code, output = bridge.run(bridge.pixelwire("deploy", "--brightness=0.2"))
    assert code == 0, output
    assert b'"1":' in files_in(pico.file_system())["pixelwire-presets.json"]
    assert shown(pico) == [(0, 51, 0)] * LEDS


@wide
def test_each_failure_to_join_is_named_and_the_light_comes_back():
    pico = RadioPico(image("pico-w"), on_air.files_for("pico-w", LEDS))
    pico.set_network(password="another")
    assert pico.says("refuses the password", 10_000)
    pico.set_network(password=WIFI["password"], up=False)
    assert pico.says("not in reach", 8000)
    pico.set_network(up=True, dhcpOn=False)
    assert pico.says("gives no address", 12_000)
    pico.set_network(dhcpOn=True)
    assert pico.says("The light is at", 5000)
    pico.lose_access_point(noticed_ms=1000)
    pico.wait(3000)
    pico.set_network(up=True, lease="192.0.2.77")
    assert pico.says("The light is at http://192.0.2.77/", 5000)
    assert ask(pico, "/json/info").json["ip"] == "192.0.2.77"
    assert WIFI["password"] not in pico.said
