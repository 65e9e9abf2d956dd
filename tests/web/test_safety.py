"""What the server refuses, and that no client can hold it up."""

import json
import random

import pytest

from pixelwire.web.server import MOST_CONNECTIONS
from web.lights import (
    BLACK,
    GREEN,
    LEDS,
    PASSWORD,
    RED,
    frame,
    http,
    reply_of,
    solid,
    stored,
    upgrade,
)

ON = solid(RED)


@pytest.mark.parametrize(
    "headers, status",
    [
        ({"Host": "desk-lamp.local", "Origin": "http://desk-lamp.local"}, 200),
        ({"Host": "Desk-Lamp.local.:80"}, 200),
        ({"Host": "lamp.test"}, 200),
        ({"Origin": "http://127.0.0.1"}, 200),
        ({"Origin": "http://foreign.test"}, 403),
        ({"Origin": "http://127.0.0.1:8000"}, 403),
        ({"origin": "null"}, 403),
        ({"Host": "foreign.test", "Origin": "http://foreign.test"}, 403),
        ({"Host": "127.0.0.1.foreign.test"}, 403),
    ],
)
def test_only_the_lights_own_page_drives_it_from_a_browser(lamp, headers, status):
    lamp.boot(stored(web={"name": "Desk lamp", "hosts": ["lamp.test"]}))
    assert lamp.send(http("/json/state", ON, **headers)).status == status
    assert lamp.colours()[0] == (RED if status == 200 else BLACK)
    assert lamp.send(upgrade(**headers)).status == (101 if status == 200 else 403)


def test_a_browser_cannot_restart_it_or_frame_its_page(lamp):
    assert lamp.send(http("/reset", User_Agent="Mozilla/5.0")).status == 403
    assert "X-Frame-Options: DENY" in lamp.send(http("/")).head


def test_only_allowed_addresses_are_served(lamp):
    lamp.boot(stored(web={"allow": ["127.0.0.9", "127.1.0.0/16"]}))
    peers = {"127.0.0.9": 200, "127.1.200.3": 200, "127.0.0.90": 403, "127.2.0.0": 403}
    assert {peer: lamp.send(http("/json"), peer).status for peer in peers} == peers


def test_no_path_gives_a_file_or_the_password_and_no_write_changes_the_settings(lamp, flash):
    before = (flash / "pixelwire.json").read_bytes()
    for path in ("/pixelwire.json", "/../pixelwire.json", "/json/..%2fpixelwire.json", "/edit"):
        assert lamp.send(http(path)).status == 404
    for path in ("/", "/json", "/json/cfg", "/json/si", "/presets.json"):
        reply = lamp.send(http(path))
        assert reply.status == 200 and PASSWORD.encode() not in reply.body
    assert lamp.send(http("/json/cfg", {"hw": {"led": {"maxpwr": 0}}})).status == 405
    state = lamp.write({"data": 9, "seg": {"fx": "os", "opt": {"source": "x", "strip": 1}}})
    assert (state["seg"][0]["fx"], state["seg"][0]["opt"]) == (0, {})
    assert (flash / "pixelwire.json").read_bytes() == before


@pytest.mark.parametrize(
    "request_, status, cause",
    [
        (http("/json/state", b"", Content_Length=4097), 413, "4096 bytes"),
        (http("/json/state", b"", Content_Length=10**9), 413, "4096 bytes"),
        (http("/json/state", b"", Content_Length=-1), 413, "4096 bytes"),
        (http("/json/state", b"", Content_Length="many"), 400, "not an HTTP"),
        (http("/json", Cookie="x" * 1500, Other="x" * 1500), 431, "3000 bytes"),
        (b"GET /" + b"x" * 4000, 431, "3000 bytes"),
        (b"\x16\x03\x01\xff\n", 400, "not an HTTP"),
        (http("/json/state", b'{"a":' + b"[" * 6 + b"]" * 6 + b"}"), 400, "nest 6 deep"),
        (http("/json/state", b"[" * 4000), 400, "not valid JSON"),
        (http("/json/state", b"\xff"), 400, "not valid JSON"),
        (http("/json/state", [1]), 400, "is an object"),
        (http("/json/state", {"psave": 1, "n": "x" * 33}), 400, "32 characters"),
        (http("/json/state", {"seg": {"id": 8, "stop": 1}}), 400, "8 segments"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_past_a_limit_is_refused_at_once(lamp, request_, status, cause):
    with lamp.connect(request_) as client:
        lamp.wait(20, 2)
        reply = reply_of(lamp.heard(client)[0])
    assert reply.status == status and cause in reply.json["error"]


def test_stalled_clients_give_way_and_are_dropped_while_the_light_plays(lamp):
    lamp.write({"on": True, "seg": {"fx": "rainbow"}})
    stalled = [lamp.connect(http("/json/state", ON)[:size]) for size in (0, 0, 9, 40, -1)]
    assert len(stalled) == MOST_CONNECTIONS and lamp.send(http("/json")).status == 503
    lamp.wait(600, 3)
    assert lamp.colours() != lamp.colours() and lamp.send(http("/json")).status == 200
    stalled[-1].send(b" ")  # too little, too late
    stalled.append(lamp.connect(b"GET /"))
    for _ in range(6):
        stalled[-1].send(b"x")
        lamp.wait(900)
    assert all(lamp.heard(client)[1] for client in stalled)


def test_a_websocket_that_vanishes_or_never_reads_is_dropped(lamp):
    clients = [lamp.connect(upgrade()) for _ in range(3)]
    lamp.wait(20, 2)
    assert lamp.send(upgrade()).status == 503 and lamp.get("/json/info")["ws"] == 3
    clients.pop().close()
    assert lamp.heard(clients[0])[0].endswith(b"\x89\0"), "a ping after the state"
    clients[0].send(frame(b"", opcode=10))
    lamp.wait(16_000, 4)
    assert lamp.heard(clients[0])[0] == b"\x89\0", "a ping"
    clients[0].send(frame(b"", opcode=10))
    lamp.wait(12_000, 5)
    assert lamp.get("/json/info")["ws"] == 1 and lamp.heard(clients[1])[1]
    clients[0].send(frame(json.dumps(solid(GREEN))))
    lamp.wait(20, 2)
    assert lamp.colours() == [GREEN] * LEDS
    clients[0].send(frame(b"x" * 4097))
    lamp.wait(500, 5)
    assert lamp.get("/json/info")["ws"] == 0


def test_damaged_requests_and_frames_never_fail_in_the_server(lamp, capsys):
    rng = random.Random(0)
    sound = [http("/json/state?a=%41", ON, Cookie="a=b"), upgrade() + frame('{"lv":true}') * 2]
    for _ in range(300):
        request = bytearray(rng.choice(sound))
        for _ in range(rng.randint(1, 3)):
            request[rng.randrange(len(request))] = rng.choice(b"\0\n\r %:\xff\x7f~")
        with lamp.connect(request):
            for _ in range(4):
                lamp.serve()
        lamp.serve()
    assert lamp.get("/json/info")["ws"] == 0 and capsys.readouterr() == ("", "")
