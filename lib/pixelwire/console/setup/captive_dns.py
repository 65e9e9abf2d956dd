"""Gives the light's address for every name, so that a phone's test of the network finds set-up."""

from ...support import const
from ...support.sockets import Inbox, bound

_PORT = const(53)
_LONGEST = const(300)
_BURST = const(4)
_NAME_AT = const(12)
_NOT_A_QUERY = const(0xF8)  # among the first flags
_AN_ADDRESS = b"\0\1\0\1"  # as a type and a class
_ANSWERING = b"\x85\x80\0\1\0"  # the flags, one question, and the answers' high byte
# Of the name that was asked for. It must not be kept: the phone will soon be on another network.
_RECORD = b"\xc0\x0c" + _AN_ADDRESS + b"\0\0\0\0\0\4"


class CaptiveDns:
    def __init__(self, address: str) -> None:
        self._record = _RECORD + bytes([int(part) for part in address.split(".")])
        self._socket = bound(address, _PORT)
        self._inbox = Inbox(self._socket)

    def poll(self) -> None:
        for _ in range(_BURST):
            if not self._inbox.may_have_any():
                break
            try:
                query, asker = self._socket.recvfrom(_LONGEST)
                self._socket.sendto(self._answer(query), asker)
            except (LookupError, OSError, ValueError):
                pass  # the phone asks again

    def close(self) -> None:
        self._socket.close()

    def _answer(self, query: bytes) -> bytes:
        """Any other kind of question gets no records, which is quicker than silence."""
        end = _NAME_AT
        while query[end]:
            end += 1 + query[end]
        question = query[_NAME_AT : end + 1 + len(_AN_ADDRESS)]
        if query[2] & _NOT_A_QUERY:
            raise ValueError
        found = question.endswith(_AN_ADDRESS)
        return query[:2] + _ANSWERING + bytes((found, 0, 0, 0, 0)) + question + self._record * found
