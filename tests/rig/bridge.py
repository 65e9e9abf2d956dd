"""An emulated Pico's USB serial port as a loopback socket, for commands in other processes."""

import contextlib
import socket
import subprocess
import sys
import tempfile
import time

from littlefs import LittleFS, UserContext


def files_in(image):
    """{path: content} of a littlefs image."""
    context = UserContext(buffer=bytearray(image))
    fs = LittleFS(context, mount=False, block_size=4096, block_count=len(image) // 4096)
    fs.mount()
    found = {}
    for folder, _, names in fs.walk("/"):
        for name in names:
            path = f"{folder}/{name}".lstrip("/")
            with fs.open(path, "rb") as file:
                found[path] = file.read()
    return found


class Bridge:
    """The emulator runs only while a method here does, in the calling thread."""

    def __init__(self, pico):
        self.pico = pico
        self._server = socket.create_server(("127.0.0.1", 0))
        self._server.setblocking(False)
        self._client = None
        self.port = f"socket://127.0.0.1:{self._server.getsockname()[1]}"
        self.heard = bytearray()  # all that commands have sent

    def close(self):
        self.unplug()
        self._server.close()

    def unplug(self):
        if self._client:
            self._client.close()
        self._client = None

    def files(self):
        return files_in(self.pico.file_system())

    def pixelwire(self, command, *flags):
        """The command line for this board, with patience for a slow emulator."""
        program = [sys.executable, "-m", "pixelwire_tools"]
        return [*program, command, "--port", self.port, "--timeout", "240", *map(str, flags)]

    def run(self, command, cut=lambda: False, typed=""):
        """Run a command to its end, unplugging once `cut()` holds. Returns its code and output."""
        with tempfile.TemporaryFile("w+") as keys, tempfile.TemporaryFile("w+") as output:
            keys.write(typed)
            keys.seek(0)
            with subprocess.Popen(command, stdin=keys, stdout=output, stderr=output) as process:
                try:
                    self.pump_until(lambda: process.poll() is not None or cut())
                    if process.poll() is not None:
                        self.pump_until(lambda: not self._client)
                    self.unplug()
                    process.wait(60)
                finally:
                    process.kill()
            output.seek(0)
            return process.returncode, output.read()

    def pump_until(self, condition, timeout=1500):
        deadline = time.monotonic() + timeout
        while not condition():
            assert time.monotonic() < deadline, f"the last input: {bytes(self.heard[-300:])!r}"
            self._pump()

    def _pump(self):
        with contextlib.suppress(BlockingIOError):
            if not self._client:
                self._client = self._server.accept()[0]
                self._client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self.pico.received.clear()  # a USB port drops what nobody was listening to
            try:
                self._client.sendall(self.pico.received)
                self.pico.received.clear()
                data = self._client.recv(65536, socket.MSG_DONTWAIT)
            except ConnectionError:
                data = b""
            self.heard += data
            self.pico.write(data)
            if not data:
                self.unplug()
        self.pico.step()
