"""Feeds Adalight from a serial port, which on MicroPython may be the prompt's own."""

# The stubs lack `ipoll`, `kbd_intr` and the `buffer` of standard input.
# mypy: disable-error-code="attr-defined, union-attr"

import sys

from ..kernels import packets

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Port
    from .base import Receiver

_CTRL_C = 3
_KEYS = (1, 2, 4, 10, 13)  # what terminals and tools send around a Ctrl-C


class Serial:
    """`serial` has `write`, and a `readinto` that does not wait. None is the board's USB port."""

    def __init__(self, receiver: "Receiver", serial: "Port | None" = None) -> None:
        self._receiver = receiver
        self._chunk = bytearray(256)
        self._serial = serial = _usb() if serial is None else serial
        self._prompt = serial if isinstance(serial, _Prompt) else None
        serial.write(b"Ada\n")

    def read(self) -> bool:
        """Feed what is waiting, and say whether anything was."""
        receiver, chunk = self._receiver, self._chunk
        if self._prompt and receiver.quiet:
            # One byte only: what follows a Ctrl-C is for the prompt.
            count = self._prompt.readinto(chunk, 1)
            if count and chunk[0] == _CTRL_C:
                receiver.close()
                raise KeyboardInterrupt
            if count and chunk[0] in _KEYS:
                return True
        else:
            count = self._serial.readinto(chunk) or 0
        if count:
            receiver.feed(chunk, count)
        return bool(count)

    def close(self) -> None:
        if self._prompt:
            self._prompt.close()


class _Prompt:
    """MicroPython's standard input, with Ctrl-C turned off because 3 is also a colour's value."""

    def __init__(self) -> None:
        import select

        import micropython

        poller = select.poll()
        poller.register(sys.stdin, select.POLLIN)
        poller.ipoll(0)  # its first call allocates
        self._ipoll, self._one = poller.ipoll, bytearray(1)
        self._readinto = sys.stdin.buffer.readinto
        self._set_interrupt_key = micropython.kbd_intr
        self._set_interrupt_key(-1)

    def readinto(self, chunk: bytearray, most: int = 256) -> int:
        # Byte by byte: a longer read would hang the board on a frame that is never finished.
        return packets.drain(chunk, most, self._ipoll, self._readinto, self._one)

    def write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)

    def close(self) -> None:
        self._set_interrupt_key(_CTRL_C)


def _usb() -> "Port":
    runtime = sys.implementation.name
    if runtime == "micropython":
        return _Prompt()
    if runtime != "circuitpython":
        raise ValueError("Adalight needs a port here, as in serial=serial.Serial(name, timeout=0)")
    import usb_cdc

    port = usb_cdc.data
    if port is None:
        raise ValueError("Adalight needs usb_cdc.enable(data=True) in boot.py, and then a reset")
    port.timeout = port.write_timeout = 0
    return port
