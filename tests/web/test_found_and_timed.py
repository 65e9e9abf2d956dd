"""Announcements and the time, on stock firmware through the emulated radio."""

import datetime
import itertools

import pytest
from zeroconf import DNSAddress, DNSIncoming, DNSPointer, DNSService, DNSText

from pixelwire.schedule.sun import sun_minute
from products.boards import RGB, stored_for
from rig import time_server
from rig.clients import ask
from rig.images import image
from rig.radio import ADDRESS, RadioPico, deployed
from rig.time_server import TimeServer
from web import on_air

wide = pytest.mark.wide
LEDS = 8
# In NTP's second era, and 8 s before the entry.
SOON = datetime.datetime(2040, 7, 2, 19, 59, 52, tzinfo=datetime.UTC).timestamp()
WIFI = '[wifi]\nssid = "home"\npassword = "correct horse"\n'
TIMED = f"""{RGB}leds = {LEDS}
effect = "rainbow"
{WIFI}
[clock]
zone = "Europe/Berlin"
latitude = 69.65
longitude = 18.96
server = "{time_server.NAME}"
[[schedule]]
at = "22:00"
do = "off"
"""
WEB = '[web]\nname = "Desk lamp"\n'


def booted(settings, board="pico-w"):
    pico = RadioPico(image(board), deployed(board, stored_for(settings, board)))
    return pico, TimeServer(pico, SOON)


@pytest.fixture(scope="module", params=["pico-w", pytest.param("pico2-w", marks=wide)])
def lit(request):
    pico, server = booted(TIMED + WEB, request.param)
    assert pico.says("The light is at"), pico.said
    yield pico, server
    assert "Error" not in pico.said and "pixelwire:" not in pico.said


def announcements(pico):
    return [one for one in pico.datagrams if b"_wled" in one.data]


def is_dark(pico):
    return not any(pico.frames[-1].wire)


def test_the_time_comes_by_name_and_an_entry_fires_on_the_minute(lit):
    pico, server = lit
    began = pico.ms + 1000  # once the effect has started again
    assert pico.until(lambda: server.now > SOON + 7.9) and not is_dark(pico)
    assert pico.until(lambda: is_dark(pico), 2000) and pico.longest_pause(began) < 250
    told = ask(pico, "/schedule.json", {"now": 1_800_000_000}).json
    assert (told["source"], told["offset"]) == ("ntp", 120)
    assert told["now"] == pytest.approx(server.now, abs=1.5) and len(server.asked) == 2


def test_zeroconf_reads_the_announcements_which_get_rarer(lit):
    pico, _ = lit
    assert pico.until(lambda: len(announcements(pico)) >= 3)
    heard = announcements(pico)
    assert {(one.from_port, one.to, one.port) for one in heard} == {(5353, "224.0.0.251", 5353)}
    gaps = [later.ms - earlier.ms for earlier, later in itertools.pairwise(heard)]
    assert all(gap >= 1000 * 2**number for number, gap in enumerate(gaps))
    message = DNSIncoming(heard[0].data)
    found = {type(record): record for record in message.answers()}
    instance = "desk-lamp._wled._tcp.local."
    assert message.valid and message.is_response()
    assert (found[DNSPointer].name, found[DNSPointer].alias) == ("_wled._tcp.local.", instance)
    assert (found[DNSService].name, found[DNSService].port) == (instance, 80)
    assert found[DNSService].server == found[DNSAddress].name == "desk-lamp.local."
    assert ".".join(map(str, found[DNSAddress].address)) == ADDRESS
    assert found[DNSText].text[1:].decode() == "mac=" + ask(pico, "/json/info").json["mac"]


def test_its_name_and_the_streams_work_beside_the_announcements(lit):
    pico, _ = lit
    seen = len(pico.datagrams)
    query = bytes(5) + b"\1" + bytes(6) + b"\x09desk-lamp\5local\0\0\1\0\1"
    pico.send_udp(5353, query, to="224.0.0.251")
    assert pico.until(lambda: any(one.port == 50000 for one in pico.datagrams[seen:]), 1000)
    assert all(on_air.stream(pico, LEDS, frames=30)[-8:])
    ask(pico, "/json/state", {"live": False})


def test_the_sun_in_a_boards_short_floats(lit):
    pico, _ = lit
    pico.type("from pixelwire.schedule.sun import sun_minute")
    for day, latitude in itertools.product((20_900, 25_000, 47_000), (-33.9, 64.1, 78.2)):
        asked = day * 1440 + 720, latitude, 18.4, day % 200 == 0
        assert eval(pico.type(f"print(sun_minute{asked})")) == pytest.approx(
            sun_minute(*asked), abs=1
        )


@wide
def test_a_silent_or_unset_server_pauses_nothing_and_fires_nothing():
    pico, server = booted(TIMED + WEB)
    server.silent = True
    assert pico.says("The light is at")
    began = pico.ms + 1500
    pico.wait(5000)
    server.silent, server.spoil = False, lambda packet: b"\xe4" + packet[1:]
    assert pico.until(lambda: len(server.asked) == 3) and not is_dark(pico)
    pico.wait(300)
    assert ask(pico, "/schedule.json").json["now"] is None
    server.spoil = lambda packet: packet
    assert pico.until(lambda: len(server.asked) == 5, 15_000)
    assert pico.longest_pause(began) < 250 and ask(pico, "/schedule.json").json["source"] == "ntp"
    assert not is_dark(pico), "what was due before the time was known is not made up for"


@wide
@pytest.mark.parametrize("more", ["", WEB + '[stream]\nprotocol = "artnet"\n'])
def test_the_time_comes_with_no_page_and_with_no_udp_socket_to_spare(more):
    pico, server = booted(TIMED + more)
    assert pico.until(lambda: server.now > SOON + 7.9) and not is_dark(pico)
    assert pico.until(lambda: is_dark(pico), 2000), pico.said
    assert bool(announcements(pico)) == bool(more)
