"""The unix port as a board: a raw REPL on a pty, over littlefs on a flash chip that logs writes."""

import os
import struct
import subprocess
import tty

from rig import LIB, unix
from rig.bridge import files_in
from rig.images import littlefs

_MOUNT = """
import os, struct, sys, vfs

class Flash:
    def __init__(self):
        self.data = memoryview(bytearray(open(%(image)r, "rb").read()))
        self.log = open(%(log)r, "wb")

    def readblocks(self, block, buf, offset=0):
        at = block * 4096 + offset
        buf[:] = self.data[at : at + len(buf)]

    def writeblocks(self, block, buf, offset=0):
        at = block * 4096 + offset
        self.data[at : at + len(buf)] = buf
        self.log.write(struct.pack("<II", at, len(buf)) + buf)

    def ioctl(self, op, block):
        if op == 6:
            self.writeblocks(block, b"\\xff" * 4096)
        return {4: len(self.data) // 4096, 5: 4096}.get(op, 0)

fs = vfs.VfsLfs2(Flash(), readsize=256, progsize=256)
vfs.umount("/")
vfs.mount(fs, "/")
os.chdir("/")
sys.path[:] = ["", ".frozen", "/lib"]
"""
# The unix port has no pins and no timers. This records frames, and `tick()` is a frame later.
HARDWARE = """
import sys, time

class machine:
    class Timer:
        ONE_SHOT, PERIODIC = 0, 1
        callback, soft, starts = None, True, 0
        def __init__(self, number):
            if number < 0 and not self.soft:
                raise ValueError("invalid Timer number")
        def init(self, mode, period, callback):
            machine.Timer.starts += mode == self.PERIODIC
            machine.Timer.callback, machine.Timer.period = callback, period
        def deinit(self):
            machine.Timer.callback = None

def tick():
    if machine.Timer.callback:
        time.sleep_ms(21)
        machine.Timer.callback(None)

sys.modules["machine"] = machine
frames = []
try:
    from pixelwire import transports

    class Wire(transports.Transport):
        def __init__(self, part, size, data, clock, freq):
            self.pins = data
        def send(self, frame):
            frames.append((self.pins[0], bytes(frame)))

    transports.override = Wire
except ImportError:
    pass
"""


class UnixBoard:
    def __init__(self, folder, files=None, blocks=512, image=None):
        """The flash is an ESP32's: the least of the boards that, like this one, get no pack."""
        """A board whose flash holds `files`, or is `image`."""
        self._first = littlefs(files or {}, blocks) if image is None else image
        self._log = folder / "flash.log"
        self._log.write_bytes(b"")
        self._folder = folder
        self._master, self._terminal = os.openpty()
        tty.setraw(self._terminal)
        self.port = os.ttyname(self._terminal)
        script = folder / "mount.py"
        script.write_text(self._mount(self._first, "flash"))
        self._process = subprocess.Popen(
            [unix.binary(), "-X", "heapsize=16M", "-i", script],
            stdin=self._master,
            stdout=self._master,
            stderr=self._master,
        )

    def close(self):
        self._process.kill()
        self._process.wait()
        os.close(self._master)
        os.close(self._terminal)

    def states(self):
        """The flash as a power cut would leave it before, amid and after each write."""
        flash = bytearray(self._first)
        for at, data in self.writes():
            yield flash
            flash[at : at + len(data) // 2] = data[: len(data) // 2]
            yield flash
            flash[at : at + len(data)] = data
        yield flash

    def writes(self):
        log, at = self._log.read_bytes(), 0
        while at < len(log):
            address, size = struct.unpack_from("<II", log, at)
            yield address, log[at + 8 : at + 8 + size]
            at += 8 + size

    def image(self):
        *_, last = self.states()
        return bytes(last)

    def files(self):
        return files_in(self.image())

    def boot(self, code="", image=None):
        """Power up a copy of the flash, run main.py and then `code`, and return the output."""
        mount = self._mount(image or self.image(), "copy")
        main = "if 'main.py' in os.listdir():\n    exec(open('main.py').read())\n"
        return unix.run(mount + HARDWARE + main + code)

    def cuts_of(self, code):
        """Run `code` with the library from the checkout, and give the `states` of its writes."""
        host = f"vfs.mount(vfs.VfsPosix({str(LIB)!r}), '/host'); sys.path.insert(0, '/host')\n"
        unix.run(self._mount(self._first, "flash") + host + HARDWARE + code)
        return self.states()

    def _mount(self, image, name):
        path = self._folder / f"{name}.img"
        path.write_bytes(image)
        return _MOUNT % {"image": str(path), "log": str(path.with_suffix(".log"))}
