"""A streaming board: stock firmware, real mpremote, decoded LEDs."""

import contextlib
import json
import sys

import pytest

from pixelwire_tools.cli import main
from pixelwire_tools.models import decode
from rig import ROOT
from rig.bridge import Bridge
from rig.images import image, library
from rig.pico import SLACK_NS, Pico
from stream.formats import adalight, ddp

BANNER = b"Ctrl-C gives the prompt.\r\n"
AWKWARD = [(3, 3, 3), (13, 10, 4), (3, 1, 2)]  # Ctrl-C, line ends, Ctrl-D, Ctrl-A, Ctrl-B
DATA = bytes(value for colour in AWKWARD for value in colour)
OWN = [(128, 0, 0), (0, 128, 0), (0, 0, 128)]
# The emulated Pico has no network, so these modules stand in, with packets from a list.
NETWORK = """
STA_IF = 0
STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD, STAT_CONNECTING = -2, -3, 1
class WLAN:
    __init__ = active = connect = lambda *_: None
    isconnected = lambda _: True
    ifconfig = lambda _: ("127.0.0.1",)
"""
SOCKET = """
AF_INET, SOCK_DGRAM, waiting = 2, 2, []
class socket:
    __init__ = bind = setblocking = close = lambda *_: None
    recv_into = None
    def recvfrom_into(self, buffer):
        if not waiting:
            raise OSError(11)
        buffer[: len(waiting[0])] = waiting[0]
        return len(waiting.pop()), ("127.0.0.1", 1)
"""


def shown(pico, data, ms):
    with pico.watch(2) as edges:
        pico.write(data)
        pico.advance(ms)
    chain = decode("sk6812", 3, edges[2], None, slack_ns=SLACK_NS)
    return [frame.colours for frame in chain.frames if frame.addressed == 3]


def boot(protocol, files):
    settings = {"format": 1, "strips": [{"part": "sk6812", "leds": 3, "data": 2}]}
    settings |= {"stream": {"protocol": protocol, "timeout_ms": 90}, "wifi": {"ssid": "attic"}}
    script = (ROOT / "firmware/main.py").read_text()
    files |= library() | {"main.py": script, "pixelwire.json": json.dumps(settings)}
    return contextlib.closing(Bridge(Pico(image("1.28"), files)))


@pytest.mark.wide
def test_a_udp_stream_runs_from_the_timer_behind_a_live_prompt():
    with boot("ddp", {"network.py": NETWORK, "socket.py": SOCKET}) as bridge:
        pico = bridge.pico
        pico.write(b"\r")
        pico.read_until(b">>> ", 900)
        pico.advance(20)
        pico.write(f"import socket; packet = {ddp(DATA)}; print(6 * 7)\r".encode())
        pico.read_until(b"42\r\n>>> ")
        frames = shown(pico, b"socket.waiting.append(packet)\r", 170)
        assert frames.count(AWKWARD) == 1 and frames[-1] == OWN
        code, output = bridge.run(bridge.pixelwire("repl"))
        assert code == 0 and "strip = <Strip of 3 sk6812>" in output, output


def test_a_board_streams_survives_a_cut_frame_and_lets_mpremote_in():
    with boot("adalight", {}) as bridge:
        pico = bridge.pico
        assert b"Ada\n" in pico.read_until(BANNER, 900)
        # The Ctrl-Cs in front are the end of a frame whose start the board has missed.
        assert shown(pico, b"\x03\x03" + adalight(DATA), 25)[-1] == AWKWARD
        assert shown(pico, adalight(DATA[::-1], ledfx=True), 15) == [
            [colour[::-1] for colour in AWKWARD[::-1]]
        ]
        assert shown(pico, adalight(DATA)[:8], 220)[-1] == OWN
        mpremote = [sys.executable, "-m", "mpremote", "connect", bridge.port, "resume"]
        code, output = bridge.run([*mpremote, "exec", "print(stream)"])
        assert code == 0 and "2 frames; dropped: 1 short, 1 foreign" in output, output


@pytest.mark.wide
def test_send_deploy_and_repl_on_a_streaming_board(tmp_path):
    uf2, flags = tmp_path / "all.uf2", ["--leds=3", "--stream=adalight", "--effect=none"]
    assert main(["build", f"--firmware={image('1.28')}", f"--output={uf2}", *flags]) == 0
    with contextlib.closing(Bridge(Pico(uf2))) as bridge:
        pico = bridge.pico
        pico.read_until(BANNER, 900)
        send = [sys.executable, "-m", "pixelwire_tools", "send", "3,3,3", "--leds=3"]
        with pico.watch(2) as edges:
            assert bridge.run([*send, "--port", bridge.port])[0] == 0
            pico.advance(220)
        assert decode("sk6812", 3, edges[2], None, slack_ns=SLACK_NS).colours == [(3, 3, 3)] * 3

        code, output = bridge.run(bridge.pixelwire("deploy", "--max-ma=40"))
        assert code == 0 and "Stream: adalight" in output and "Files: 1 copied" in output, output
        ((colour, _, _),) = shown(pico, adalight(b"\xff" * 9), 230)
        assert 33 <= 9 * 20 * colour[0] / 255 <= 37  # and 3 mA idle

        code, output = bridge.run(bridge.pixelwire("repl"))
        assert code == 0 and "strip = <Strip of 3 sk6812>" in output, output
