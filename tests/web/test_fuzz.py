"""The server's HTTP and WebSocket, against other people's and against seeded damage."""

import http.client
import json
import random

import pytest
from websockets.client import ClientProtocol
from websockets.frames import Opcode
from websockets.uri import parse_uri

from pixelwire.support.sockets import Inbox
from pixelwire.web.device import Device
from web import lights
from web.lights import LEDS, frame, solid, upgrade


def drip(lamp, client, data, rng):
    """In pieces of any size, with the server running between them."""
    while data:
        size = rng.choice([1, 2, 7, 300, 2000])
        client.sendall(data[:size])
        data = data[size:]
        lamp.serve()
    for _ in range(4):
        lamp.serve()


@pytest.mark.parametrize("seed", range(4))
def test_a_request_means_the_same_however_it_is_cut_up(lamp, seed):
    rng = random.Random(seed)
    for _ in range(15):
        colour = tuple(rng.randbytes(3))
        write = solid(colour, v=True, padding="x" * rng.choice([0, 700, 3900]))
        headers = {"".join(rng.choices("abcXYZ", k=6)): "y" * rng.randrange(600) for _ in range(4)}
        with lamp.connect() as client:
            drip(lamp, client, lights.http("/json/state", write, **headers), rng)
            client.setblocking(True)
            reply = http.client.HTTPResponse(client)
            reply.begin()
            assert json.load(reply)["seg"][0]["col"][0] == list(colour)
        assert lamp.colours() == [colour] * LEDS


@pytest.mark.parametrize("seed", range(4))
def test_messages_mean_the_same_however_they_are_masked_split_and_cut_up(lamp, seed):
    rng, protocol = random.Random(seed), ClientProtocol(parse_uri("ws://127.0.0.1/ws"))
    protocol.send_request(protocol.connect())
    with lamp.connect() as client:

        def exchange():
            drip(lamp, client, b"".join(protocol.data_to_send()), rng)
            protocol.receive_data(lamp.heard(client)[0])
            assert protocol.parser_exc is None
            return protocol.events_received()

        exchange()
        for number in range(12):
            colour = tuple(rng.randbytes(3))
            text = json.dumps(solid(colour, x="x" * rng.choice([0, 60, 3000]))).encode()
            cut = rng.randrange(len(text))
            protocol.send_text(text[:cut], fin=False)
            protocol.send_ping(b"%d" % number)
            protocol.send_continuation(text[cut:], fin=True)
            events = exchange()
            assert [one.data for one in events if one.opcode is Opcode.PONG] == [b"%d" % number]
            assert lamp.colours() == [colour] * LEDS


@pytest.mark.parametrize("seed", range(4))
def test_any_bytes_get_an_answer_or_a_close_and_leave_no_client_behind(lamp, capsys, seed):
    rng = random.Random(seed)
    sound = [
        lights.http("/json/state", {"seg": [{"i": [0, "FF0000"], "fx": "~"}], "ps": "r"}),
        lights.http("/win&A=~9&CL=hFF00&R=3&NL=2&TT=5&SS=0&K=2700"),
        upgrade() + frame('{"lv":true,', last=False) + frame("x" * 130, 9) + frame('"v":1}', 0),
    ]
    for _ in range(150):
        data = bytearray(rng.choice(sound))
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data)) if rng.random() < 0.3 else -rng.randrange(1, 60)
            data[at : at + rng.randrange(3) or None] = rng.choice([rng.randbytes(2), b"\xff", b"-"])
        with lamp.connect(data) as client:
            lamp.wait(150, 3)
            said = lamp.heard(client)[0]
            assert not said or said.startswith(b"HTTP/1.1 ")
        lamp.serve()
    assert lamp.get("/json/info")["ws"] == 0 and capsys.readouterr() == ("", "")


def test_a_websocket_outlasts_a_heap_that_is_in_small_pieces(lamp, monkeypatch):
    def receive(inbox, most, whole=Inbox.receive):
        if most > 100:
            raise MemoryError
        return whole(inbox, most)

    def fail(*_):
        raise MemoryError

    with lamp.connect(upgrade()) as client:
        drip(lamp, client, b"", None)
        monkeypatch.setattr(Inbox, "receive", receive)
        monkeypatch.setattr(Device, "ignored", fail)
        for colour in ((1, 2, 3), (4, 5, 6)):
            drip(lamp, client, frame(json.dumps(solid(colour)).encode()), random.Random(1))
            assert lamp.colours() == [colour] * LEDS and not lamp.heard(client)[1]
