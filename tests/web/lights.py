"""Lights to test: in this process on simulated time, and as programs on a loopback port."""

import contextlib
import functools
import io
import json
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

from pixelwire.console.prompt import Prompt
from pixelwire_tools.sim.bench import Bench
from pixelwire_tools.web import site
from rig import ROOT, unix
from rig.unix_board import HARDWARE

LEDS = 6
STRIP = {"part": "ws2811", "leds": LEDS, "data": 2, "effect": "none"}  # its wire order is RGB
PASSWORD = "correct horse"
WIFI = {"ssid": "home", "password": PASSWORD}
RED, GREEN, BLUE, BLACK, WARM = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0), (255, 160, 64)
PATTERNS = {
    "plain.py": b"def plain(x, y, t, red: (0, 1) = 0.2, blue=False):\n    return red, 0, blue\n",
    "faulty.py": b"def faulty(x, y, t):\n    return missing\n",
    "late.py": b"def late(x, y, t):\n    return (0, 0, 1) if t < 1 else missing\n",
}
PATIENCE_S = 120  # only a test that fails waits for so long
RIGGING = (ROOT / "tests/web/rigging.py").read_text()


@functools.cache
def site_files():
    with contextlib.redirect_stdout(io.StringIO()):
        return site.files(PATTERNS, web=True)


def stored(strips=(STRIP,), **more):
    return {"format": 1, "strips": list(strips), "wifi": WIFI, "web": {"name": "Desk lamp"}} | more


def lay_out(folder, files):
    for name, content in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_bytes(content)


def lay_out_board(folder, settings):
    """All but the library, which the unix port takes from the checkout."""
    files = {"pixelwire.json": json.dumps(settings).encode()} | site_files()
    lay_out(folder, files | {"main.py": (ROOT / "firmware/main.py").read_bytes()})


def solid(colour, **more):
    return {"on": True, "tt": 0, "seg": [{"id": 0, "fx": 0, "col": [colour]}]} | more


def claim_ports():
    """A socket to hold, and two ports that are ours while it is held, for TCP and for UDP.

    They lie below those that the system hands out, so none is taken before the light binds it.
    """
    for first in range(24_000, 32_000, 2):
        claim = socket.socket()
        try:
            claim.bind(("127.0.0.1", first))
            socket.create_server(("127.0.0.1", first + 1)).close()
            for port in (first, first + 1):
                with socket.socket(type=socket.SOCK_DGRAM) as probe:
                    probe.bind(("127.0.0.1", port))
            return claim, first, first + 1
        except OSError:
            claim.close()
    raise OSError("no free ports")


def http(path, body=None, method=None, **headers):
    if body is not None and not isinstance(body, bytes):
        body = json.dumps(body).encode()
    headers = {"Host": "127.0.0.1", "Content-Length": len(body or b"")} | headers
    lines = [f"{method or ('GET' if body is None else 'POST')} {path} HTTP/1.1"]
    lines += [f"{name.replace('_', '-')}: {value}" for name, value in headers.items()]
    return "\r\n".join([*lines, "", ""]).encode() + (body or b"")


def upgrade(**headers):
    return http("/ws", Upgrade="websocket", Sec_WebSocket_Key="dGhlIHNhbXBsZSBub25jZQ==", **headers)


def frame(text, opcode=1, last=True):
    """A WebSocket's, from a client."""
    payload = text.encode() if isinstance(text, str) else text
    size = bytes([128 | len(payload)]) if len(payload) < 126 else b"\xfe" + len(payload).to_bytes(2)
    return bytes([128 * last | opcode]) + size + bytes(4) + payload


def reply_of(raw):
    head, _, body = raw.partition(b"\r\n\r\n")
    reply = SimpleNamespace(status=int(head.split()[1]), head=head.decode(), body=body)
    reply.json = json.loads(body.decode()) if b"application/json" in head else None
    return reply


class Lamp:
    """The board's code in this process, with no listening socket: each client is a socket pair."""

    def __init__(self, simulator):
        self._simulator, self._bench = simulator, Bench(simulator)
        self.prompt = None

    def boot(self, settings=None):
        """As after a power cut: what ran before has no chance to save anything."""
        if settings:
            Path("pixelwire.json").write_text(json.dumps(settings))
        self.prompt = prompt = Prompt()
        # `wait` is the timer.
        prompt.scheduler.ticker = SimpleNamespace(wake=lambda _: None, rest=lambda: None)
        network = SimpleNamespace(address=None, mac=lambda: "02" * 6, rssi=lambda: 0)
        self.names = {}
        prompt.boot(self.names, services=True)
        prompt.connect(network)
        self.server = prompt.server
        return self

    def serve(self):
        with self.prompt.scheduler:
            self.server.poll()

    def wait(self, ms, steps=1):
        for _ in range(steps):
            self._simulator.advance(ms * 1e6 / steps)
            self.prompt.scheduler.step()

    def colours(self, strip=0):
        self.wait(40, 2)
        self._simulator.drain()
        return self._bench.strips[strip].chains[0].colours

    def connect(self, request=b"", peer="127.0.0.1"):
        ours, theirs = socket.socketpair()
        ours.setblocking(False)
        ours.sendall(request)
        self.server.take(theirs, peer)
        return ours

    def heard(self, client):
        """What has come, and whether the light has hung up."""
        data = b""
        try:
            while piece := client.recv(65536):
                data += piece
        except BlockingIOError:
            return data, False
        except ConnectionError:
            pass
        return data, True

    def send(self, request, peer="127.0.0.1"):
        with self.connect(request, peer) as client:
            client.shutdown(socket.SHUT_WR)
            for _ in range(3):
                self.serve()
            return reply_of(self.heard(client)[0])

    def get(self, path):
        return self.send(http(path)).json

    def write(self, write, status=200):
        reply = self.send(http("/json/state", write | {"v": True}))
        assert reply.status == status, reply.body
        return reply.json


_SIMULATED = """
import json, os, sys
from pixelwire_tools import cli
from pixelwire_tools.commands import sim

class Watched(sim.Bench):
    def __init__(self, *args, **options):
        super().__init__(*args, **options)
        self.watchers.append(self.note)

    def note(self, strip, _):
        with open(folder + "/colours.new", "w") as file:
            json.dump(strip.chains[0].colours, file)
        os.replace(folder + "/colours.new", folder + "/colours")

folder, sim.Bench = os.getcwd(), Watched
sys.exit(cli.main(sys.argv[1:]))
"""
_ON_UNIX = """
def note(wire, frame):
    with open("colours.new", "w") as file:
        json.dump([list(frame[at : at + 3]) for at in range(0, len(frame), 3)], file)
    os.rename("colours.new", "colours")

import json, os
Wire.send = note
machine.reset = lambda: print("reset")
exec(open("main.py").read())
while True:
    network.joined = "away" not in os.listdir()
    machine.Timer.callback(None)
    time.sleep_ms(4)
"""


class Program:
    """`pixelwire sim --web`, or main.py on MicroPython's unix port, on ports of its own."""

    def __init__(self, kind, folder, *flags, web=None, patterns=PATTERNS, **more):
        self._claim, spare, self.port = claim_ports()
        self.folder, self.udp = folder, {"ddp": spare, "wled": self.port}
        own_ports = f"from pixelwire.light import streams\nstreams.PORTS.update({self.udp})\n"
        if kind == "sim":
            lay_out(folder / "patterns", patterns)
            flags = flags or ("--part", "ws2811", "--leds", LEDS, "--effect", "none")
            command = [
                sys.executable,
                "-c",
                own_ports + _SIMULATED,
                "sim",
                "--web",
                self.port,
                *flags,
            ]
            environment = None
        else:
            lay_out_board(folder, stored(web={"port": self.port} | (web or {}), **more))
            command = [unix.binary(), "-c", HARDWARE + RIGGING + own_ports + _ON_UNIX]
            environment = unix.environment()
        with open(folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                list(map(str, command)), cwd=folder, env=environment, stdout=log, stderr=log
            )
        self.url = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        try:
            until(lambda: self.url in self.log() or self.process.poll() is not None)
            assert self.process.poll() is None, self.log()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._claim.close()

    def interrupt(self):
        self.process.send_signal(signal.SIGINT)
        return self.process.wait(PATIENCE_S)

    def log(self):
        return (self.folder / "log").read_text()

    def colours(self):
        with contextlib.suppress(FileNotFoundError):
            return [tuple(colour) for colour in json.loads((self.folder / "colours").read_text())]

    def shows(self, colours):
        """Wait for these colours, or for this one on every LED."""
        wanted = [colours] * LEDS if isinstance(colours, tuple) else colours
        until(
            lambda: self.colours() == wanted, why=lambda: f"{self.colours()}\n{self.log()[-600:]}"
        )

    def send(self, request):
        with socket.create_connection(("127.0.0.1", self.port), timeout=PATIENCE_S) as client:
            client.sendall(request)
            client.shutdown(socket.SHUT_WR)
            return reply_of(b"".join(iter(lambda: client.recv(65536), b"")))

    def write(self, write):
        reply = self.send(http("/json/state", write | {"v": True}))
        assert reply.status == 200, reply.body
        return reply.json


def until(condition, why=str):
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, why()
        time.sleep(0.005)
