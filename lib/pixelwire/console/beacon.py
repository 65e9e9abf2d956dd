"""Says again and again that the light is there, since MicroPython's mDNS offers no services."""

# The stubs lack raw sockets.
# mypy: disable-error-code="attr-defined"

import socket
import sys

from ..support import const
from ..support.clock import Countdown

_GROUP = ("224.0.0.251", 5353)
_UDP = const(17)
_UDP_HEAD = const(8)
_FIRST_GAP_MS = const(1000)  # and each further one is twice as long
_LONGEST_GAP_MS = const(60_000)


class Beacon:
    """`announcement` is as announcement.py makes it."""

    def __init__(self, announcement: bytes) -> None:
        self._datagram, self._gap_ms, self._gap = bytearray(announcement), 0, Countdown(0)

    def start(self, address: str) -> None:
        self._datagram[-4:] = bytes([int(part) for part in address.split(".")])
        self._gap_ms, self._gap = _FIRST_GAP_MS, Countdown(0)

    def poll(self) -> None:
        if self._gap_ms and not self._gap.left_ms():
            self._gap = Countdown(self._gap_ms)
            self._gap_ms = min(2 * self._gap_ms, _LONGEST_GAP_MS)
            try:
                self._send()
            except OSError:
                pass  # the network is busy, and the next one will do

    def _send(self) -> None:
        """The firmware holds port 5353, from which phones want it. Only a raw socket gets past."""
        raw = sys.platform == "rp2"
        kind = (socket.SOCK_RAW, _UDP) if raw else (socket.SOCK_DGRAM, 0)
        sender = socket.socket(socket.AF_INET, kind[0], kind[1])
        try:
            sender.connect(_GROUP)  # or a raw one would swallow every datagram that comes
            sender.send(self._datagram if raw else self._datagram[_UDP_HEAD:])
        finally:
            sender.close()
