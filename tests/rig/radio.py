"""A Pico W or Pico 2 W on a Wi-Fi network that exists only in the emulator's memory and time."""

import base64
import contextlib
import io
import json
import re
from typing import NamedTuple

from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from rig.images import image
from rig.pico import Pico
from rig.rp2350js import Rp2350js

WIFI = {"ssid": "home", "password": "correct horse"}
ADDRESS = "192.0.2.50"  # of the range that is kept for examples
OWN_ADDRESS = "192.168.4.1"  # which the firmware takes on its own network
DATA_PIN = 2
_STEP_NS = 2_000_000


class Datagram(NamedTuple):
    ms: float
    from_port: int
    to: str
    port: int
    data: bytes


class Frame(NamedTuple):
    ms: float  # when its last bit ended
    wire: bytes


def deployed(board, settings, patterns=None):
    """The files that deploy and build put on the board of this stock image."""
    runtime = Firmware(stock.obtain(image(board), None)).runtime
    content = json.dumps(settings).encode()
    with contextlib.redirect_stdout(io.StringIO()):
        files = payload.for_settings(runtime, content, patterns or {})
    return files | payload.script(runtime) | {"pixelwire.json": content}


class Link:
    """The computer's end of a TCP connection. `data` collects what the board has sent."""

    def __init__(self, radio, port=80):
        self._radio, self.began = radio, radio.ms
        self.state, self.data = "opening", b""
        self._port = radio.mcu.act("connect", port)
        radio.links[self._port] = self

    @property
    def open(self):
        return self.state in ("opening", "open")

    def hear(self, data):
        self.data += data

    def write(self, data):
        self._radio.mcu.act("write", self._port, base64.b64encode(data).decode())

    def close(self):
        self._radio.mcu.act("close", self._port)

    def abort(self):
        self._radio.mcu.act("abort", self._port)

    def stop_reading(self):
        self._radio.mcu.act("setRoom", self._port, 0)

    def vanish(self):
        """As a phone that has left: nothing more is acknowledged."""
        self._radio.mcu.act("deafen", self._port)


class RadioPico(Pico):
    """`frames` has all that the data pin has sent, and `said` all that the board has printed."""

    def __init__(self, path, files=None):
        self.frames, self.links, self.datagrams, self.boots = [], {}, [], 1
        self._due, self.hosted = [], None  # the last has the ssid and key of the board's network
        super().__init__(path, files, self._emulator)

    def _emulator(self, firmware, flash):
        mcu = Rp2350js(firmware, flash, filmed=DATA_PIN)
        mcu.on_news = self._hear
        return mcu

    def _hear(self, news):
        self.boots, self.hosted = news["boots"], news["hosted"]
        self.frames += [Frame(ms, base64.b64decode(wire)) for ms, wire in news["frames"]]
        self.datagrams += [Datagram(*how, base64.b64decode(data)) for *how, data in news["heard"]]
        for port, state, data in news["flows"]:
            self.links[port].state = state
            self.links[port].hear(base64.b64decode(data))

    @property
    def ms(self):
        return self.nanos / 1e6

    @property
    def said(self):
        return self.received.decode(errors="replace")

    def until(self, condition, most_ms=10_000):
        """Run until the condition holds, and say whether it came to that."""
        end = self.ms + most_ms
        while not condition():
            if self.ms >= end:
                return False
            self.mcu.run(_STEP_NS)
            for task in [task for task in self._due if task[0] <= self.ms]:
                task[0] += task[1]
                task[2]()
        return True

    def wait(self, ms):
        self.until(lambda: False, ms)

    def says(self, text, most_ms=30_000):
        start = len(self.received)
        return self.until(lambda: text.encode() in self.received[start:], most_ms)

    def every(self, ms, action):
        """Do this now and then while the board runs. Returns the call that ends it."""
        task = [self.ms, ms, action]
        self._due.append(task)
        return lambda: self._due.remove(task)

    def type(self, line):
        """What the friendly prompt answers to one line."""
        assert self.until(lambda: b">>> " in self.received), self.said[-500:]
        start = len(self.received)
        self.write(line.encode() + b"\r")
        assert self.until(lambda: b"\n>>> " in self.received[start:]), self.said[-500:]
        return "\n".join(self.received[start:].decode().split("\r\n")[1:-1])

    def heap(self):
        """The free bytes, and the largest block of them."""
        said = self.type("import gc, micropython; gc.collect(); micropython.mem_info()")
        free, blocks = re.search(r"free: (\d+).*max free sz: (\d+)", said, re.S).groups()
        return int(free), 16 * int(blocks)

    def longest_pause(self, since_ms):
        times = [since_ms, *(frame.ms for frame in self.frames if frame.ms > since_ms), self.ms]
        return max(later - earlier for earlier, later in zip(times, times[1:]))

    def set_network(self, **fields):
        """Those of `Lan` in node/lan.mjs, such as `password`, `up` and `dhcpOn`."""
        self.mcu.act("set", fields)

    def move(self, to_the_boards):
        """From now on, connect from a phone on the board's own network, or from the usual one."""
        self.mcu.act("move", to_the_boards)

    def lose_access_point(self, noticed_ms):
        self.mcu.act("vanish", noticed_ms)

    def cut_power(self):
        self.mcu.act("cutPower")

    def send_udp(self, port, data, **options):
        self.mcu.act("udp", port, base64.b64encode(data).decode(), options)
