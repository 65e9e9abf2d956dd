"""Feeds Adalight from a serial port, which on MicroPython may be the prompt's own."""

import sys

from .. import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CTRL_C = 3
_KEYS = (1, 2, 4, 10, 13)  # what terminals and tools send around a Ctrl-C


class Serial:
    """`serial` has `write`, and a `readinto` that does not wait. None is the board's USB port."""

    def __init__(self, receiver: "Any", serial: "Any" = None) -> None:
        self._receiver = receiver
        self._chunk = bytearray(256)
        self._serial = serial = _usb() if serial is None else serial
        self._shared = isinstance(serial, _Prompt)
        serial.write(b"Ada\n")

    def read(self) -> bool:
        """Feed what is waiting, and say whether anything was."""
        receiver, chunk = self._receiver, self._chunk
        if self._shared and receiver.quiet:
            # One byte only: what follows a Ctrl-C is for the prompt.
            count = self._serial.readinto(chunk, 1)
            if count and chunk[0] == _CTRL_C:
                receiver.close()
                raise KeyboardInterrupt
            if count and chunk[0] in _KEYS:
                return True
        else:
            count = self._serial.readinto(chunk)
        if count:
            receiver.feed(chunk, count)
        return bool(count)

    def close(self) -> None:
        if self._shared:
            self._serial.close()


class _Prompt:
    """MicroPython's standard input, with Ctrl-C turned off because 3 is also a colour's value."""

    def __init__(self) -> None:
        select: "Any" = __import__("select")
        stdin: "Any" = sys.stdin
        poller = select.poll()
        poller.register(stdin, select.POLLIN)
        poller.ipoll(0)  # its first call allocates
        self._ipoll, self._readinto, self._one = poller.ipoll, stdin.buffer.readinto, bytearray(1)
        self._drain = kernels.load("packets").drain
        __import__("micropython").kbd_intr(-1)

    def readinto(self, chunk: bytearray, most: int = 256) -> int:
        # Byte by byte: a longer read would hang the board on a frame that is never finished.
        return self._drain(chunk, most, self._ipoll, self._readinto, self._one)

    def write(self, data: "Any") -> None:
        stdout: "Any" = sys.stdout
        stdout.buffer.write(data)

    def close(self) -> None:
        __import__("micropython").kbd_intr(_CTRL_C)


def _usb() -> "Any":
    runtime = sys.implementation.name
    if runtime == "micropython":
        return _Prompt()
    if runtime != "circuitpython":
        raise ValueError("Adalight needs a port here, as in serial=serial.Serial(name, timeout=0)")
    port = __import__("usb_cdc").data
    if port is None:
        raise ValueError("Adalight needs usb_cdc.enable(data=True) in boot.py, and then a reset")
    port.timeout = port.write_timeout = 0
    return port
