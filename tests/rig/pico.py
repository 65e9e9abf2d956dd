"""Stock firmware on an emulated Pico, stepped by the calling thread."""

import ast
import contextlib
import textwrap
import time

from rp2040py.boards import BOARDS, resolve_firmware
from rp2040py.device import MicroPythonDevice
from rp2040py.execute_batch import execute_batch
from rp2040py.gpio_pin import GPIOPinState
from rp2040py.memory_map import FLASH_START_ADDRESS

from rig.images import littlefs

# PIO steps only between CPU instructions here, so edges come up to this much late.
SLACK_NS = 100
# Full-speed USB carries at most 19 bulk packets of 64 bytes in each 1 ms frame.
USB_PACKET_US = 1000 / 19


class BoardError(Exception):
    """Code on the board raised; the message is its traceback."""


class Pico:
    family = "micropython"

    def __init__(self, image, files=None, paced=True):
        """Boot `image`. With `files=None`, the flash holds only what the image wrote."""
        board = resolve_firmware(BOARDS["pico"], self.family, str(image))
        self.device = MicroPythonDevice(board=board)
        self.mcu = self.device.mcu
        self.layout = board.layout
        if files is not None:
            content = self._file_system(files)
            self.mcu.flash[self.layout.fs_start : self.layout.fs_start + len(content)] = content
        self.received = bytearray()
        self._to_send, self._armed = bytearray(), None
        self._control_read = self.mcu.usb_ctrl.on_endpoint_read
        self.mcu.usb_ctrl.on_endpoint_read = self._arm
        self._raw = False
        connected = []
        self.device.cdc.on_serial_data = self.received.extend
        self.device.cdc.on_device_connected = lambda: connected.append(True)
        self.device.simulator.stopped = False
        self._blocks, self._jump = self.mcu.pio, 0
        self._pacer = self.mcu.clock.create_alarm(self._pace)
        if paced:
            self._pace()
        self.mcu.core.pc = FLASH_START_ADDRESS
        self.step_until(lambda: connected, 600)

    def _file_system(self, files):
        return littlefs(files, self.layout.fs_blockcount)

    def _pace(self):
        # A sleeping CPU jumps to the next alarm and PIO takes one step per jump, which would
        # stretch the pulses. An alarm for each step keeps a running state machine on time.
        first, second = self._blocks
        due = min(first.next_due_fp - first.cycle_fp, second.next_due_fp - second.cycle_fp)
        # `due` is in 256ths of 8 ns, and may not yet count the jump that rang this alarm.
        self._jump = max(32, min(due // 256 * 8 - self._jump, 8000))
        self._pacer.schedule(self._jump)

    def _arm(self, endpoint, size):
        # The emulator's own host answers at once with an empty packet. A real one waits for data.
        if endpoint != self.device.cdc._out_endpoint:
            self._control_read(endpoint, size)
        else:
            self._armed = endpoint, size
            self._deliver()

    def _deliver(self):
        if self._armed and self._to_send:
            (endpoint, size), self._armed = self._armed, None
            self.mcu.usb_ctrl.endpoint_read_done(endpoint, self._to_send[:size], USB_PACKET_US)
            del self._to_send[:size]

    @property
    def nanos(self):
        return self.mcu.clock.nanos

    def write(self, data):
        """Queue bytes for the board's USB serial port. Its output collects in `received`."""
        self._to_send.extend(data)
        self._deliver()

    def step(self):
        """Emulate for about 5 ms of the host's time."""
        execute_batch(self.device.simulator, 1)

    def step_until(self, condition, timeout=300):
        deadline = time.monotonic() + timeout
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(f"the board's last output: {bytes(self.received[-500:])!r}")
            self.step()

    def advance(self, ms):
        """Let `ms` of emulated time pass."""
        end = self.nanos + ms * 1e6
        self.step_until(lambda: self.nanos >= end)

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
            self.read_until(b"raw REPL; CTRL-B to exit\r\n>", timeout)
            self._raw = True
        self.write(textwrap.dedent(code).encode() + b"\x04")
        self.read_until(b"OK", timeout)
        output = self.read_until(b"\x04", timeout).decode().replace("\r\n", "\n")
        error = self.read_until(b"\x04>", timeout).decode()
        if error:
            raise BoardError(output + error)
        return output

    def value(self, code, timeout=300):
        """Run `code` and return the Python literal on the last line that it printed."""
        return ast.literal_eval(self.run(code, timeout).splitlines()[-1])

    @contextlib.contextmanager
    def watch(self, *pins):
        """Collect {pin: [(ns, level), ...]} while the block runs. A floating pin counts as low."""
        edges = {pin: [] for pin in pins}
        clock = self.mcu.clock

        def listener(found):
            def changed(state, _before):
                level = int(state == GPIOPinState.HIGH)
                if level != (found[-1][1] if found else 0):
                    found.append((clock.nanos, level))

            return changed

        removers = [self.mcu.gpio[pin].add_listener(listener(edges[pin])) for pin in pins]
        try:
            yield edges
        finally:
            for remove in removers:
                remove()
