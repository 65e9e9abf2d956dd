"""Asks a time server, and DNS for its address, without ever waiting. See RFCs 4330 and 1035."""

import os
import struct

from ..support import const
from ..support.clock import Countdown
from .peer import Peer

_PATIENCE_MS = const(3000)
_DNS_PORT = const(53)
_NTP_PORT = const(123)
_QUERY = b"\1\0\0\1\0\0\0\0\0\0"  # after the id: recursive, with one question
_AN_ADDRESS = b"\0\1\0\1"  # as a record's type and class
_ANSWERS_AT = const(6)
_POINTER = const(0xC0)  # in place of a label's length
_RECORD = ">4sIH"  # after its name: type and class, lifetime, and the size of its data
_FROM_A_CLIENT = b"\x23"  # version 4
_MODE = const(7)
_FROM_A_SERVER = const(4)
_UNSET = const(0xC0)  # the leap bits of a server that has no time itself
_LAST_STRATUM = const(15)
_ORIGIN_AT = const(24)
_SENT_AT = const(40)
_SIZE = const(48)
_ERA = 1 << 32  # seconds. The second begins in 2036
_BEFORE_1970 = 2_208_988_800


class Enquiry:
    """`server` is a name or an address, with a port after a colon if that is not the usual one."""

    def __init__(self, server: str, own_address: str, name_server: str) -> None:
        self._host, _, port = server.partition(":")
        self._own, self._name_server, self._port = own_address, name_server, int(port or _NTP_PORT)
        self._address = self._host if self._host.replace(".", "").isdigit() else None
        self._peer: "Peer | None" = None
        self._asked, self._patience = b"", Countdown(0)

    def step(self) -> "tuple[int, ...] | None":
        """None for now, () if it has failed, or else the minute and the ms into that."""
        try:
            if not self._peer:
                self._send()
                return None
            packet = self._peer.receive()
            if packet and self._address and packet[_ORIGIN_AT:].startswith(self._asked[_SENT_AT:]):
                return _time_in(packet, (_PATIENCE_MS - self._patience.left_ms()) // 2)
            if packet and not self._address and packet[:2] == self._asked[:2]:
                self._address = _address_in(packet, len(self._asked))
                self.close()
                return None
        except (LookupError, OSError, ValueError):
            return ()
        return None if self._patience.left_ms() else ()

    def close(self) -> None:
        if self._peer:
            self._peer.close()
        self._peer = None

    def _send(self) -> None:
        """Each question has a random part, which only its true answer repeats."""
        if self._address:
            self._asked = _FROM_A_CLIENT + bytes(_SENT_AT - 1) + os.urandom(_SIZE - _SENT_AT)
            self._peer = Peer(self._own, self._address, self._port)
        else:
            labels = [bytes([len(one)]) + one.encode() for one in self._host.split(".") + [""]]
            self._asked = os.urandom(2) + _QUERY + b"".join(labels) + _AN_ADDRESS
            self._peer = Peer(self._own, self._name_server, _DNS_PORT)
        self._patience = Countdown(_PATIENCE_MS)
        self._peer.send(self._asked)


def _address_in(packet: bytes, at: int) -> str:
    """`at` is where the question ends. Aliases may come before the address."""
    for _ in range(packet[_ANSWERS_AT] << 8 | packet[_ANSWERS_AT + 1]):
        while 0 < packet[at] < _POINTER:
            at += 1 + packet[at]
        at += 2 if packet[at] else 1
        data_at = at + struct.calcsize(_RECORD)
        if len(packet) < data_at + 4:
            break
        kind, _, size = struct.unpack_from(_RECORD, packet, at)
        if kind == _AN_ADDRESS:
            return "%d.%d.%d.%d" % tuple(packet[data_at : data_at + 4])
        at = data_at + size
    raise ValueError


def _time_in(packet: bytes, on_its_way_ms: int) -> "tuple[int, int]":
    sound = len(packet) >= _SIZE and packet[0] & _MODE == _FROM_A_SERVER
    if not (sound and packet[0] < _UNSET and 1 <= packet[1] <= _LAST_STRATUM):
        raise ValueError
    seconds, fraction = struct.unpack_from(">II", packet, _SENT_AT)
    minute, second = divmod((seconds - _BEFORE_1970) % _ERA, 60)
    return minute, 1000 * second + 1000 * fraction // _ERA + on_its_way_ms
