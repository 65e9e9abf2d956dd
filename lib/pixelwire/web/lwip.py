"""Keeps a Pico W's TCP from blocking.

All connections share 8,000 bytes for what has been sent and not yet acknowledged. When those are
used up, `send` waits for up to 10 s, even on a socket that must not wait. A datagram takes its
bytes from the same store, and fails at once. So one is tried first, to an address with no route.
"""

# The stubs lack raw sockets.
# mypy: disable-error-code="attr-defined"

import errno
import socket

import uctypes

from ..support import const

_EXPERIMENTAL = const(253)  # an IP protocol that nothing sends. A UDP socket would take a rare slot
_NOWHERE = ("127.0.0.1", 0)  # this firmware has no loopback, so nothing is sent
_FLASH = const(0x10000000)  # any bytes will do, and these take no RAM
_FOR_A_PIECE = const(1900)  # which may begin one packet and end another
_FOR_OTHERS = const(2200)  # kept from a long reply, whose reader may have gone
_SHORT_REPLY = const(2400)


class Lwip:
    def __init__(self) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_RAW, _EXPERIMENTAL)

    def has_room(self, unanswered: int) -> bool:
        """For one more packet, of so many bytes in all that are to go with no word back."""
        size = _FOR_A_PIECE if unanswered < _SHORT_REPLY else _FOR_A_PIECE + _FOR_OTHERS
        try:
            self._socket.sendto(uctypes.bytearray_at(_FLASH, size), _NOWHERE)
        except OSError as error:
            return error.args[0] != errno.ENOMEM
        return True

    def close(self) -> None:
        self._socket.close()
