"""The RP2040 and RP2350 of rp2350js, in a Node process that runs the files in node/."""

import base64
import functools
import json
import os
import shutil
import subprocess
import sys
import weakref
from pathlib import Path

import pytest

PACKAGE = Path(sys.prefix, "rp2350js/node_modules/rp2350js")
NO_NODE = "no rp2350js"

# The heap ends here, and nothing on the chip stops the stack from growing into it.
_STACK_FLOORS = {("rp2040", "micropython"): 0x20040000}
_FENCE = 1216  # of pixelwire/console/stack_fence.py, on a board that has settings

# A process is slow until Node has compiled the emulator, so the next board takes it over.
_idle = {}


def installed():
    return bool(shutil.which("node")) and PACKAGE.is_dir() and _node_has_module_hooks()


@functools.cache
def _node_has_module_hooks():
    """They came with 18.19 and 20.6."""
    probe = "process.exit(require('module').register ? 0 : 1)"
    return subprocess.run(["node", "-e", probe]).returncode == 0


class EmulatorError(Exception):
    """The processor did something that the chip would fault on, or that is not modelled."""


class SpiBus:
    def on_transmit(self, byte):
        """Replace this to hear the bus."""

    def complete_transmit(self, reply):
        """The bus does not wait for a reply, and always reads 0."""


class Rp2350js:
    def __init__(self, firmware, flash, filmed=None):
        """With a pin to be `filmed`, the board has the surroundings of node/surroundings.mjs."""
        if not installed():
            pytest.skip(NO_NODE)
        idle = _idle.setdefault((os.getpid(), firmware.chip), [])
        self._node = idle.pop() if idle else _start()
        self._release = weakref.finalize(self, idle.append, self._node)
        self.nanos = 0
        self.connected = False
        self.received = bytearray()
        self.spi = [SpiBus(), SpiBus()]
        self._to_send = bytearray()
        self._listeners = []
        hurry = firmware.python == "circuitpython"
        floor = _STACK_FLOORS.get((firmware.chip, firmware.python), 0)
        floor -= _FENCE if floor and b'"strips": [' in flash else 0
        flash = base64.b64encode(flash).decode()
        self._ask("boot", chip=firmware.chip, flash=flash, hurry=hurry, filmed=filmed, floor=floor)

    def on_news(self, news):
        """Replace this to hear what the surroundings have seen."""

    def act(self, action, *values):
        return self._ask("act", action=action, values=values).get("result")

    def write(self, data):
        self._to_send.extend(data)

    def run(self, nanos):
        send, self._to_send = base64.b64encode(self._to_send).decode(), bytearray()
        watched = [pin for pins, _ in self._listeners for pin in pins]
        reply = self._ask("run", send=send, watched=watched, nanos=nanos)
        self.nanos, self.connected = reply["nanos"], reply["connected"]
        self.received += base64.b64decode(reply["received"])
        if "news" in reply:
            self.on_news(reply["news"])
        edges = reply["edges"]
        for pins, changed in self._listeners:
            for pin, ns, level in zip(edges[::3], edges[1::3], edges[2::3]):
                if pin in pins:
                    changed(pin, ns, level)
        for bus, sent in zip(self.spi, reply["spi"]):
            for byte in sent:
                bus.on_transmit(byte)

    def listen(self, pins, changed):
        listener = frozenset(pins), changed
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def set_pin(self, pin, high):
        """There are no pull-ups, so an open switch must be set high."""
        self._ask("setPin", pin=pin, high=high)

    def set_knob(self, pin, share):
        self._ask("setAdc", channel=pin - 26, value=round(4095 * share))

    def plug_in(self, sound, **pins):
        """A microphone that hears these 16-bit samples: on a `channel`, or `sck`, `ws` and `sd`."""
        self._ask("plugIn", sound=list(map(int, sound)), pins=pins)

    def read_word(self, address):
        return self._ask("readWord", address=address)["word"]

    def read_flash(self, start, size):
        return base64.b64decode(self._ask("readFlash", start=start, size=size)["content"])

    def _ask(self, command, **arguments):
        try:
            print(json.dumps({"command": command, **arguments}), file=self._node.stdin, flush=True)
            line = self._node.stdout.readline()
            if not line:
                raise EmulatorError("Node has ended; its standard error says why")
        except BaseException:
            self._release.detach()  # its next reply would answer this request
            self._node.kill()
            raise
        reply = json.loads(line)
        if "error" in reply:
            raise EmulatorError(reply["error"])
        return reply


def _start():
    """The process ends when its input closes, at the latest with this one."""
    command = ["node", Path(__file__).parent / "node/serve.mjs", PACKAGE]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
