"""The serial link to a board's raw REPL, through mpremote."""

import ast
import contextlib
import errno
import os
import re
import struct
import time
from collections.abc import Iterator
from typing import Any

import serial
from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport

from pixelwire_tools import windows
from pixelwire_tools.deploy import discover
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.errors import Failure

_RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n"
# Ctrl-C comes first, or the Enter would run a half-typed line.
_INTERRUPT = b"\x03\r\x03"
# How start-up ends: at the prompt, or with Adalight or CircuitPython's effects in its place.
_STARTED = (b">>> ", b"Ctrl-C gives the prompt.\r\n", b"Playing", b"Code done running.")
# CircuitPython sets the terminal's title, amid any other output.
_TITLE = re.compile(rb"\x1b\]0;.*?\x1b\\")
_DESKTOPS = ("linux", "darwin", "win32")
# A board that has answered once may be slow, as in erasing flash, so it gets this much longer.
_PATIENCE = 6
_DESCRIBE = """
import sys
_i = sys.implementation
print(repr((_i.name, "%d.%d.%d" % _i.version[:3], sys.platform,
  getattr(_i, "_machine", ""), getattr(_i, "_mpy", 0))))
del _i
"""
# Lets the frame in flight finish, since a soft reset would cut it short.
_STOP_EFFECTS = """
import sys
try:
  sys.modules["pixelwire.console"].stop()
except Exception:
  pass
"""


class BoardError(Failure):
    """Code on the board raised."""

    def __init__(self, output: str, traceback: str) -> None:
        self.output = output
        self.last_line = traceback.strip().splitlines()[-1]
        super().__init__(f"the board reports {self.last_line}")


class _Transport(SerialTransport):  # type: ignore[misc]
    def read_until(self, count: int, ending: bytes, *_: object, **__: object) -> bytes:
        """As mpremote's, but with the port's own timeout and without its 10 ms naps."""
        data = b""
        while not data.endswith(ending):
            byte = self.serial.read(1)
            if not byte:
                raise TransportError("no answer")
            data += byte
        return data


class Link:
    def __init__(self, port: str, timeout: float) -> None:
        self.port = port
        self._prompt_timeout = timeout
        self._timeout = timeout * _PATIENCE
        self._lost = False
        try:
            self.transport = _Transport(port, timeout=self._timeout)
        except (TransportError, ValueError, re.error):  # on Windows, mpremote greps for the name
            raise Failure(_why_not_open(port)) from None
        self._serial = self.transport.serial
        self._serial.write_timeout = timeout

    def close(self) -> None:
        with contextlib.suppress(OSError):
            if self.transport.in_raw_repl:
                self.transport.exit_raw_repl()
        with contextlib.suppress(OSError):
            self.transport.close()
        self._serial.close()

    def interrupt(self) -> Runtime:
        """Stop the program that is running, keep its variables, and ask what the board is."""
        with self._guard():
            self._wake()
            # A timer that prints would garble mpremote's handshake, so this goes the plain way.
            self.runtime = Runtime(*ast.literal_eval(self._ask(_DESCRIBE, rb"\('.*, \d+\)")))
        return self.runtime

    def reset(self) -> None:
        """End everything that the old program left running. This does not run main.py."""
        with self._guard():
            self._ask(_STOP_EFFECTS)
            if self.runtime.platform in _DESKTOPS:  # there a soft reset ends the process
                self._ask("import sys\nsys.modules.clear()")
                return
            self._serial.write(b"\x04")
            self._read(b"soft reboot\r\n", self._timeout)
            if _RAW_PROMPT in self._read(_RAW_PROMPT, self._prompt_timeout / 4):
                return
            self._wake()  # boot.py runs even now, and this one does not end

    def restart(self, wait: bool) -> str:
        """Run main.py as at power-up, and return what it prints before the prompt."""
        if self._lost or self.runtime.platform in _DESKTOPS:
            return ""
        with self._guard():
            self.transport.exit_raw_repl()
            self._read(b">>> ", self._timeout)
            self._serial.write(b"\x04")
            self._read(b"soft reboot\r\n", self._timeout)
            output = b""
            deadline = time.monotonic() + self._timeout
            while wait and not output.endswith(_STARTED) and time.monotonic() < deadline:
                output += self._serial.read(1)
        return _text(output)

    def type_line(self, line: str) -> None:
        """Go to the ordinary prompt and type there. What the line prints is left unread."""
        with self._guard():
            self.transport.exit_raw_repl()
            self._read(b">>> ", self._timeout)
            self._serial.write(f"{line}\r".encode())
            self._read(b"\r\n", self._timeout)

    def enter_boot_loader(self) -> None:
        code = "import machine\nmachine.bootloader()"
        if self.runtime.name == "circuitpython":
            code = "import microcontroller as m\nm.on_next_reset(m.RunMode.UF2)\nm.reset()"
        # The port vanishes before any answer.
        with contextlib.suppress(Failure), self._guard():
            self.transport.exec_raw_no_follow(code)
        self.transport.in_raw_repl = False

    def run(self, code: str) -> str:
        with self._guard():
            output, error = self.transport.exec_raw(code)
        if error:
            raise BoardError(_text(output), _text(error))
        return _text(output)

    def value(self, expression: str) -> Any:
        output = self.run(f"print([{expression}])")
        try:
            return ast.literal_eval(output.splitlines()[-1])[0]
        except (ValueError, SyntaxError, IndexError):
            # Not quoted: it may be the settings, with a Wi-Fi password.
            raise Failure(
                "the board's answer is garbled. Does its boot.py keep printing?"
            ) from None

    def _wake(self) -> None:
        # One Ctrl-C is not enough: a program may catch it, or the board may still be booting.
        deadline = time.monotonic() + self._prompt_timeout
        heard = b""
        while _RAW_PROMPT not in heard:
            if time.monotonic() > deadline:
                raise Failure(
                    f"no MicroPython prompt on {self.port}. On a bare board, run `pixelwire flash` "
                    "(make flash) first. If a program is ignoring Ctrl-C, reset the board and retry"
                )
            self._serial.write(_INTERRUPT + b"\r\x01")
            heard = heard[-100:] + self._read(_RAW_PROMPT, 0.25)
        self.transport.in_raw_repl = True
        self._ask("")

    def _ask(self, code: str, pattern: bytes = b"") -> str:
        """Run `code` amid any other output, and return the first match of `pattern`."""
        mark = os.urandom(4).hex()
        self._serial.write(f"{code}\nprint('{mark}'.upper(), '.')\x04".encode())
        ending = f"{mark.upper()} .".encode()
        heard = self._read(ending, self._timeout)
        match = re.search(pattern, heard)
        if not (match and heard.endswith(ending)):
            raise TransportError("no answer")
        # mpremote expects the ">" that follows these.
        self._read(b"\x04", self._timeout)
        self._read(b"\x04", self._timeout)
        return match[0].decode()

    def _read(self, ending: bytes, seconds: float) -> bytes:
        """Unlike mpremote's reads, this ends on time on a board that never stops printing."""
        self._serial.timeout = seconds
        try:
            return bytes(self._serial.read_until(ending))
        finally:
            self._serial.timeout = self._timeout

    @contextlib.contextmanager
    def _guard(self) -> Iterator[None]:
        try:
            yield
        except (TransportError, OSError, struct.error):
            self._lost = True
            raise Failure(
                f"the board on {self.port} stopped answering. Nothing of yours is lost: "
                "check the cable and run the command again"
            ) from None


def _text(output: bytes) -> str:
    return _TITLE.sub(b"", output).decode(errors="replace").replace("\r\n", "\n")


def _why_not_open(port: str) -> str:
    """mpremote hides the cause, so try again to see it."""
    if discover.is_drive(port):
        return f"{port} is a drive or a folder. Give the board's serial port, or leave the port out"
    if windows.drive_root(port):
        return f"there is no drive {port}. Plug the board in, or leave the port out to search"
    try:
        serial.serial_for_url(port, exclusive=True).close()
    except ValueError as error:
        return f"cannot open {port}: {error}. Give a device or socket://HOST:PORT"
    except OSError as error:
        cause = error.errno or windows.port_errno(error)
        if cause in (errno.EBUSY, errno.EAGAIN):
            return f"{port} is busy. Close the program that has it open, such as Thonny or a REPL"
        if cause in (errno.EACCES, errno.EPERM):
            return (
                f"no permission to open {port}. Join the group that owns it "
                "(sudo usermod -aG dialout $USER), then log in again"
            )
        if cause == errno.ENOENT:
            return f"there is no port {port}. Plug the board in, or leave the port out to search"
        return f"cannot open {port}: {error}. Check that the board is there"
    return f"{port} was busy a moment ago; try again"
