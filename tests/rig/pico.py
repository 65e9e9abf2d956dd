"""Stock firmware on an emulated Pico or Pico 2, stepped by the calling thread."""

import ast
import contextlib
import textwrap
import time

from rig import rp2350js
from rig.images import littlefs
from rig.rp2040py import Rp2040py
from rig.uf2 import SECTOR, Uf2

# How late an edge may come on rp2040py, whose PIO steps only between CPU instructions.
SLACK_NS = 100
STEP_NS = 1_000_000
RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"


class BoardError(Exception):
    """Code on the board raised; the message is its traceback."""


class Pico:
    def __init__(self, image, files=None, emulator=None):
        """Boot `image`, on the chip that it is for. With `files=None`, flash holds only the image.

        The emulator is rp2350js, or rp2040py for an RP2040 where that is not installed.
        """
        self.firmware = firmware = Uf2(image)
        flash = bytearray(firmware.flash)
        if files is not None:
            flash[firmware.files_start :] = self._file_system(files, firmware.files_size)
        if not emulator:
            fall_back = firmware.chip == "rp2040" and not rp2350js.installed()
            emulator = Rp2040py if fall_back else rp2350js.Rp2350js
        self.mcu = emulator(firmware, flash)
        self.received = self.mcu.received
        self._raw = False
        self.step_until(lambda: self.mcu.connected, 600)

    def _file_system(self, files, size):
        return littlefs(files, size // SECTOR)

    @property
    def nanos(self):
        return self.mcu.nanos

    def file_system(self):
        """The bytes of flash that hold the files."""
        return self.mcu.read_flash(self.firmware.files_start, self.firmware.files_size)

    def write(self, data):
        """Queue bytes for the board's USB serial port. Its output collects in `received`."""
        self.mcu.write(data)

    def step(self):
        """Emulate for up to about a millisecond."""
        self.mcu.run(STEP_NS)
        self._raw &= self.mcu.connected  # a hard reset ends the raw REPL

    def step_until(self, condition, timeout=300):
        deadline = time.monotonic() + timeout
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(f"the board's last output: {bytes(self.received[-500:])!r}")
            self.step()

    def advance(self, ms):
        """Let `ms` of emulated time pass."""
        end = self.nanos + ms * 1e6
        while self.nanos < end:
            self.mcu.run(end - self.nanos)

    def push(self, pin, ms=80):
        """A button to ground, with a bounce at each end."""
        for high, wait_ms in ((False, 2), (True, 2), (False, ms), (True, 2), (False, 2), (True, 2)):
            self.mcu.set_pin(pin, high)
            self.advance(wait_ms)

    def click(self, first, second):
        """An encoder, in the direction in which `first` closes first."""
        for pin, high in ((first, False), (second, False), (first, True), (second, True)):
            self.mcu.set_pin(pin, high)
            self.advance(3)

    def read_until(self, ending, timeout=300):
        self.step_until(lambda: ending in self.received, timeout)
        text, _, rest = bytes(self.received).partition(ending)
        self.received[:] = rest
        return text

    def _interrupt(self):
        self.write(b"\r\x03\x03")
        self.advance(5)

    def run(self, code, timeout=300):
        """Run `code` in the raw REPL and return what it printed. Globals persist."""
        if not self._raw:
            self._interrupt()
            self.write(b"\r\x01")
            self.read_until(RAW_PROMPT, timeout)
            self._raw = True
        self.write(textwrap.dedent(code).encode() + b"\x04")
        self.read_until(b"OK", timeout)
        output = self.read_until(b"\x04", timeout).decode().replace("\r\n", "\n")
        error = self.read_until(b"\x04>", timeout).decode()
        if error:
            raise BoardError(output + error)
        return output

    def soft_reset(self):
        """Restart the interpreter from the raw REPL, where main.py does not run."""
        self.run("pass")
        self.write(b"\x04")
        self.read_until(RAW_PROMPT)

    def value(self, code, timeout=300):
        """Run `code` and return the Python literal on the last line that it printed."""
        return ast.literal_eval(self.run(code, timeout).splitlines()[-1])

    @contextlib.contextmanager
    def watch(self, *pins):
        """Collect {pin: [(ns, level), ...]} while the block runs. A floating pin counts as low."""
        edges = {pin: [] for pin in pins}

        def changed(pin, ns, level):
            found = edges[pin]
            if level != (found[-1][1] if found else 0):
                found.append((ns, level))

        stop = self.mcu.listen(pins, changed)
        try:
            yield edges
        finally:
            stop()
