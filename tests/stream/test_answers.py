"""ArtPoll and DDP's status query, on loopback."""

import json
import select
import struct

import pytest

import pixelwire
from pixelwire import stream
from pixelwire.stream import udp as udp_source
from stream.formats import ARTPOLL, DDP_QUERY, ddp, free_port, udp

QUERIES = {"ddp": DDP_QUERY, "artnet": ARTPOLL}


@pytest.fixture
def ask(new_strip, clock, monkeypatch):
    """Makes a board, and a function that sends it packets and returns what comes back."""
    monkeypatch.setattr(udp_source, "ticks_ms", lambda: clock.ms % 2**29)
    opened = []

    def make(protocol, leds=2, **options):
        port = free_port()
        receiver = stream.listen(new_strip(leds), protocol, port=port, **options)
        opened.append(receiver)

        def send(*packets, address="127.0.0.1"):
            with udp(address) as asker:
                for packet in packets:
                    asker.sendto(packet, ("127.0.0.1", port))
                    assert select.select([receiver.source._socket], [], [], 60)[0]
                    receiver.poll()
                asker.sendto(b"end", asker.getsockname())
                return list(iter(lambda: asker.recv(2000), b"end"))

        return send

    yield make
    for receiver in opened:
        receiver.close()


def test_the_ddp_status(ask):
    (reply,) = ask("ddp")(DDP_QUERY)
    assert struct.unpack(">4BIH", reply[:10]) == (0x45, 0, 0, 251, 0, len(reply) - 10)
    status = json.loads(reply[10:])["status"]
    assert (status["man"], status["ver"]) == ("pixelwire", pixelwire.__version__)


@pytest.mark.parametrize(("first", "count"), [(0, 1), (14, 7), (0x12FE, 4), (0, 40)])
def test_art_poll_replies_list_the_universes(ask, first, count):
    replies = ask("artnet", 170 * count, universe=first)(ARTPOLL)
    listed = []
    for index, reply in enumerate(replies, 1):
        assert len(reply) == 239 and reply[:16] == b"Art-Net\0\0\x21\x7f\0\0\x01\x36\x19"
        assert reply[26:44].rstrip(b"\0") == b"pixelwire" and reply[211] == index
        ports = int.from_bytes(reply[172:174])
        assert reply[174:178] == (b"\x80" * ports).ljust(4, b"\0")
        listed += [reply[18] << 8 | reply[19] << 4 | low for low in reply[190 : 190 + ports]]
    assert listed == list(range(first, first + min(count, 32)))


@pytest.mark.parametrize(("protocol", "leds"), [("ddp", 2), ("artnet", 2), ("artnet", 2000)])
def test_a_flood_of_queries_gets_ten_packets_a_second(ask, clock, protocol, leds):
    send, replies = ask(protocol, leds), 0
    for _ in range(150):
        replies += len(send(QUERIES[protocol]))
        clock.ms += 20
    assert replies == 30


@pytest.mark.parametrize("protocol", QUERIES)
def test_only_the_chosen_sender_is_answered(ask, protocol):
    send = ask(protocol, sender="127.0.0.1")
    assert send(QUERIES[protocol], address="127.0.0.2") == []
    assert len(send(QUERIES[protocol])) == 1


@pytest.mark.parametrize("protocol", QUERIES)
def test_nothing_else_is_answered_so_two_boards_cannot_echo(ask, clock, protocol):
    send = ask(protocol)
    replies = send(QUERIES[protocol])
    clock.ms += 1000
    others = [ddp(b"abc"), ddp(b"", flags=0x42, to=250), ddp(b"", flags=0x46, to=251), ARTPOLL[:12]]
    assert replies and send(*replies, *others, b"") == []
