"""Real sockets on loopback: senders from PyPI, and the firmware's start-up on the unix port."""

import ast
import contextlib
import json
import re
import select
import subprocess
import textwrap
import time
from types import SimpleNamespace

import pytest
import sacn
from stupidArtnet import StupidArtnet

from pixelwire import stream
from rig import ROOT, unix
from rig.unix_board import HARDWARE
from stream.formats import ARTPOLL, DDP_QUERY, ddp, e131, frame, free_port, udp, wled

PICTURE = bytes(i * 7 % 256 for i in range(900))
A, B = b"\x01\x02\x03" * 2, b"\x04\x05\x06" * 2
PASSWORD = "correct horse"
# A radio that has loopback for its address, once `joined` is set.
NETWORK = """
class network:
    STA_IF, logins, joined = 0, [], True
    STAT_CONNECTING, STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD = 1, -2, -3
    class WLAN:
        def __init__(self, kind): pass
        def active(self, on): pass
        def status(self): return network.STAT_NO_AP_FOUND
        def isconnected(self): return network.joined
        def ifconfig(self): return ("127.0.0.1",)
        def connect(self, *login):
            network.logins.append(login)
            raise OSError("cannot join %s with %s" % login)
sys.modules["network"] = network

def until(condition, step=tick):
    began = time.time()
    while not condition():
        assert time.time() - began < 60
        step()
"""
MAIN = (ROOT / "firmware/main.py").read_text()


@pytest.fixture
def micropython(tmp_path):
    """Starts a script. `go()` gives it a line, and `result()` is what it prints as such."""
    with contextlib.ExitStack() as stack:

        def start(code, before=""):
            (tmp_path / "script.py").write_text(HARDWARE + NETWORK + before + textwrap.dedent(code))
            process = subprocess.Popen(
                [unix.binary(), "script.py"],
                cwd=tmp_path,
                env=unix.environment(),
                text=True,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            lines = []

            def expect(word):
                for line in process.stdout:
                    lines.append(line)
                    if line.startswith(word):
                        return line
                raise AssertionError("".join(lines))

            def go():
                print(file=process.stdin, flush=True)

            def result():
                return ast.literal_eval(expect("result")[7:])

            return SimpleNamespace(expect=expect, go=go, result=result, lines=lines)

        yield start


def listener(micropython, protocol, port, leds, frames, **options):
    """Lets packets queue up until `go()`, as they do on a busy board."""
    board = micropython(f"""
        from pixelwire import Strip, stream
        strip = Strip("ws2811", {leds}, data=2)  # its wire order is RGB
        receiver = stream.listen(strip, {protocol!r}, port={port}, **{options})
        print("ready")
        sys.stdin.readline()
        until(lambda: receiver.frames == {frames}, receiver.poll)
        dropped = {{cause: count for cause, count in receiver.dropped.items() if count}}
        print("result", ([frame[:{3 * leds}] for _, frame in frames], dropped))
    """)
    board.expect("ready")
    return board


def test_sacn_drives_micropython(micropython, monkeypatch):
    port = free_port()
    monkeypatch.setattr("sacn.sending.sender_socket_udp.DEFAULT_PORT", port)
    board = listener(micropython, "e131", port, 300, 2)
    # Its thread is never started, and `flush` never called: that sends a multicast packet.
    sender = sacn.sACNsender(bind_address="127.0.0.1", bind_port=0, universeDiscovery=False)
    with sender._sender_handler.socket._socket:
        for universe in (1, 2):
            sender.activate_output(universe)
            sender[universe].multicast, sender[universe].destination = False, "127.0.0.1"
        for picture in (PICTURE, PICTURE[::-1]):
            sender[1].dmx_data, sender[2].dmx_data = tuple(picture[:510]), tuple(picture[510:])
            sender._sender_handler.on_periodic_callback(time.time())
    board.go()
    assert board.result() == ([PICTURE, PICTURE[::-1]], {})


@pytest.mark.parametrize("artsync", [False, True])
def test_stupidartnet_drives_micropython(micropython, artsync):
    port = free_port()
    board = listener(micropython, "artnet", port, 300, 2)
    where = {"broadcast": False, "source_address": ("127.0.0.1", 0), "port": port}
    first = StupidArtnet("127.0.0.1", 0, 510, **where)
    second = StupidArtnet("127.0.0.1", 1, 390, artsync=artsync, **where)
    for picture in (PICTURE, PICTURE[::-1]):
        for sender, data in ((first, picture[:510]), (second, picture[510:])):
            sender.set(bytearray(data))
            sender.show()
    board.go()
    assert board.result() == ([PICTURE, PICTURE[::-1]], {})


def send_good_and_bad(port):
    with udp() as friend, udp("127.0.0.2") as stranger:
        stranger.sendto(ddp(B), ("127.0.0.1", port))
        for packet in (ddp(B)[:12], b"", ddp(bytes(3000)), ddp(B) + bytes(3000), ddp(A)):
            friend.sendto(packet, ("127.0.0.1", port))
    return [A], {"sender": 1, "short": 3, "oversized": 1}


def test_micropython_keeps_queued_packets_apart_and_to_one_sender(micropython):
    port = free_port()
    board = listener(micropython, "ddp", port, 2, 1, sender="127.0.0.1")
    expected = send_good_and_bad(port)
    board.go()
    assert board.result() == expected


def test_cpython_does_too_and_is_on_loopback_by_default(new_strip):
    strip, port = new_strip(2), free_port()
    with stream.listen(strip, "ddp", port=port, sender="127.0.0.1") as receiver:
        socket = receiver.source._socket
        assert socket.getsockname() == ("127.0.0.1", port) and not receiver.poll()
        expected = send_good_and_bad(port)
        while not receiver.poll():
            assert select.select([socket], [], [], 60)[0]
    assert (strip.sent, {k: n for k, n in receiver.dropped.items() if n}) == expected
    assert socket.fileno() == -1


@pytest.mark.parametrize(("protocol", "query"), [("ddp", DDP_QUERY), ("artnet", ARTPOLL)])
def test_micropython_answers_a_query_and_goes_on(micropython, protocol, query):
    port = free_port()
    board = listener(micropython, protocol, port, 2, 1)
    with udp() as asker:
        for packet in (query, *frame(protocol, A)):
            asker.sendto(packet, ("127.0.0.1", port))
        board.go()
        assert board.result() == ([A], {"foreign": 1})
        assert b"pixelwire" in asker.recv(999)


def store(tmp_path, effect="selftest", **table):
    strips = [{"part": "ws2811", "leds": 2, "data": 2, "effect": effect}]
    wifi = {"ssid": "attic", "password": PASSWORD}
    settings = {"format": 1, "strips": strips, "wifi": wifi} | ({"stream": table} if table else {})
    (tmp_path / "pixelwire.json").write_text(json.dumps(settings))


@pytest.mark.parametrize("effect", ["selftest", "none"])
@pytest.mark.parametrize("protocol", stream.PORTS)
def test_a_board_shows_the_stream_and_then_its_own_effect(micropython, tmp_path, protocol, effect):
    port = free_port()
    store(tmp_path, effect, protocol=protocol, port=port, timeout_ms=100)
    code = """
        until(lambda: stream.source and frames)
        print("ready")
        until(lambda: stream.frames)
        while frames[0][1][0] != 1:
            del frames[0]
        until(lambda: not stream.live and frames[1:])
        stop()
        print("result", ([frame[:6] for _, frame in frames], stream.source, machine.Timer.callback))
    """
    board = micropython(code, MAIN)
    board.expect("ready")
    with udp() as sender:
        packets = [wled(A, seconds=1)] if protocol == "wled" else frame(protocol, A)
        sender.sendto(*packets, ("127.0.0.1", port))
    (streamed, own), source, callback = board.result()
    assert streamed == A and set(own) == ({0, 128} if effect == "selftest" else {0})
    assert source is callback is None
    assert f"Streaming {protocol} on 127.0.0.1, port {port}.\n" in board.lines


def test_a_stream_that_begins_and_ends_in_one_poll_leaves_the_effect(micropython, tmp_path):
    port = free_port()
    store(tmp_path, protocol="e131", port=port)
    code = """
        until(lambda: stream.source)
        print("ready")
        sys.stdin.readline()
        del frames[:]
        until(lambda: frames[1:])
        print("result", (stream.frames, set(frames[-1][1][:6])))
    """
    board = micropython(code, MAIN)
    board.expect("ready")
    with udp() as sender:
        for packet in (e131(A[:3]), e131(A[:3], sequence=1, streamTerminated=True)):
            sender.sendto(packet, ("127.0.0.1", port))
    board.go()
    assert board.result() == (0, {0, 128})
    assert "".join(board.lines).count("set timeout_ms = 0") == 1


def test_the_effect_plays_while_wifi_fails_and_no_credential_is_printed(micropython, tmp_path):
    store(tmp_path, protocol="ddp", port=free_port())
    code = """
        until(lambda: len(frames) > 2 and network.logins[1:])
        print(stream, globals())
        before, network.joined = stream.source, True
        until(lambda: stream.source)
        print("result", (before, network.logins[0]))
    """
    board = micropython(code, "network.joined = False\n" + MAIN)
    assert board.result() == (None, ("attic", PASSWORD))
    output = "".join(board.lines[:-1])
    assert "Wi-Fi is not joined" in output and "attic" not in output and PASSWORD not in output


def test_nothing_listens_or_loads_unless_the_settings_say_so(micropython, tmp_path):
    store(tmp_path)
    code = "print('result', [name for name in sys.modules if 'stream' in name or 'wifi' in name])"
    assert micropython(code, MAIN).result() == []


def test_a_board_with_no_radio_says_so_and_plays_its_effect(micropython, tmp_path):
    store(tmp_path, protocol="ddp")
    code = "until(lambda: frames)\nprint('result', 1)"
    board = micropython(code, "del network.STA_IF\n" + MAIN)
    assert board.result()
    assert "pixelwire: the stream did not start: this board has no Wi-Fi\n" in board.lines


def test_the_manuals_loop(micropython):
    manual = (ROOT / "docs/streaming.md").read_text()
    code, port = re.search(r"```python\n(# On .*?)```", manual, re.S)[1], free_port()
    code = code.replace("port=4048", f"port={port}").replace(
        "    while", "    print('ready')\n    while"
    )
    board = micropython(code + "print('result', frames[-1][1][:6])")
    board.expect("ready")
    with udp() as sender:
        for _ in range(100):
            sender.sendto(ddp(bytes([5]) * 6), ("127.0.0.1", port))
    assert board.result() == bytes([5]) * 6
