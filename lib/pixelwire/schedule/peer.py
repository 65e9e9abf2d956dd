"""Datagrams to and from one port of one address."""

# No one runtime's sockets have all of these names.
# mypy: disable-error-code="attr-defined, arg-type, call-arg"

import struct
import sys

from ..support import const
from ..support.sockets import Inbox, bound, usual_pool

_LONGEST = const(540)  # a DNS answer, with the headers that a raw socket leaves on it
_UDP = const(17)
_UDP_HEAD = const(8)
_RAW_PORT = const(49_123)


class Peer:
    """A Pico W has five UDP sockets, and a third stream takes the last. A raw one needs none."""

    def __init__(self, own_address: str, address: str, port: int) -> None:
        self._address, self._port, self._raw = address, port, False
        try:
            self._socket = bound(own_address, 0)
        except OSError:
            if sys.platform != "rp2":
                raise
            pool = usual_pool()
            self._socket, self._raw = pool.socket(pool.AF_INET, pool.SOCK_RAW, _UDP), True
            self._socket.connect((address, 0))  # or it would swallow everyone's datagrams
        self._inbox = Inbox(self._socket)

    def send(self, data: bytes) -> None:
        if self._raw:
            head = struct.pack(">HHHH", _RAW_PORT, self._port, _UDP_HEAD + len(data), 0)
            self._socket.send(head + data)
        else:
            self._socket.sendto(data, usual_pool().getaddrinfo(self._address, self._port)[0][-1])

    def receive(self) -> "bytes | None":
        try:
            packet, sender = self._inbox.receive_from(_LONGEST) or (b"", "")
        except OSError:
            return None
        if sender != self._address:
            return None
        return packet[4 * (packet[0] & 15) + _UDP_HEAD :] if self._raw else packet

    def close(self) -> None:
        self._socket.close()
