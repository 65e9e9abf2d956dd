"""Feeds a receiver from a UDP socket, on MicroPython, CircuitPython and CPython."""

# No one runtime has both `ipoll` and `recv_into`.
# mypy: disable-error-code="attr-defined"

from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from ..support.sockets import usual_pool
from .base import PORTS, Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly, SocketPool
    from .groups import Groups

_ROOM = 1473  # one more than any packet, so that a longer one shows
_WSAEMSGSIZE = 10040  # Windows refuses a long packet, which others cut short
_BURST = 32  # packets in one read, so that a flood cannot hold the caller
_REPLY_MS = 100  # the pause after each packet of an answer, so that queries cannot make a flood


def octets(name: str, address: object) -> bytes:
    parts = address.split(".") if isinstance(address, str) else ()
    if len(parts) != 4 or not all(part.isdigit() and int(part) < 256 for part in parts):
        raise ValueError("%s is an IPv4 address such as 192.168.1.20, not %r" % (name, address))
    return bytes([int(part) for part in parts])


def _dotted(address: bytes) -> str:
    return "%d.%d.%d.%d" % tuple(address)


class Udp:
    """`pool` is CircuitPython's `SocketPool`, or anything else that is like the `socket` module."""

    def __init__(
        self,
        receiver: Receiver,
        address: str = "127.0.0.1",
        port: "int | None" = None,
        sender: "str | None" = None,
        multicast: bool = False,
        pool: "SocketPool | None" = None,
    ) -> None:
        self._receiver = receiver
        self._interface = octets("address", address)
        self.address = _dotted(self._interface)
        usual = PORTS[receiver.protocol]
        self.port = whole("port", usual if port is None else port, 1, 65535)
        self._sender = None if sender is None else octets("sender", sender)
        self._sender_name = self._sender and _dotted(self._sender)
        self._wants_origin = bool(sender) or receiver.answers
        self._answered = self._pause_ms = 0
        pool = pool or usual_pool()
        if multicast and receiver.protocol != "e131":
            raise ValueError("multicast is for e131 only")
        if multicast and not hasattr(pool, "IP_ADD_MEMBERSHIP"):
            raise ValueError("this runtime cannot join multicast groups: send to its address")
        self._groups: "Groups | None" = None
        self._socket = socket = pool.socket(pool.AF_INET, pool.SOCK_DGRAM)
        try:
            # A socket that is bound to one address hears no group.
            where = ("0.0.0.0" if multicast else self.address, self.port)
            self._bound = where if hasattr(socket, "recv_into") else pool.getaddrinfo(*where)[0][-1]
            socket.bind(self._bound)
            socket.setblocking(False)
            if multicast:
                from . import groups

                self._groups = groups.Groups(receiver, socket, pool, self._interface)
        except OSError:
            socket.close()
            raise
        self._buffer = None
        if hasattr(socket, "recv_into"):
            self._buffer = bytearray(_ROOM)
        else:
            import select

            poller = select.poll()
            poller.register(socket, select.POLLIN)
            self._ipoll = poller.ipoll

    def read(self) -> bool:
        """Feed packets until one ends a frame. False means that none is left."""
        receiver = self._receiver
        if self._groups:
            self._groups.follow()
        frames = receiver.frames
        for _ in range(_BURST):
            if not self._next():
                return False
            if receiver.frames != frames:
                break
        return True

    def __str__(self) -> str:
        return "%s, port %d" % (self.address, self.port)

    def close(self) -> None:
        if self._groups:
            self._groups.leave()
        self._socket.close()

    def _next(self) -> bool:
        packet: "ReadOnly"
        socket, size, origin = self._socket, None, None
        try:
            if self._buffer is not None:
                packet = self._buffer
                if self._wants_origin:
                    size, origin = socket.recvfrom_into(packet)
                else:
                    size = socket.recv_into(packet)
            elif not self._waiting():
                return False
            # Not `readinto`, which on MicroPython joins the waiting datagrams into one.
            elif self._wants_origin:
                packet, origin = socket.recvfrom(_ROOM)
            else:
                packet = socket.recv(_ROOM)
        except OSError as error:
            if error.args[:1] == (_WSAEMSGSIZE,):
                self._receiver.dropped["oversized"] += 1
            return False
        if not packet:
            self._revive()
        receiver, sender = self._receiver, self._sender
        # The unix port gives a raw sockaddr.
        if sender and origin and origin[0] != self._sender_name and origin[4:8] != sender:
            receiver.dropped["sender"] += 1
            return True
        receiver.asked = False
        receiver.feed(packet, size)
        if receiver.asked and origin:
            self._answer(origin)
        return True

    def _answer(self, asker: "tuple[str, int]") -> None:
        now = ticks_ms()
        if ticks_since(self._answered, now) < self._pause_ms:
            return
        replies = self._receiver.answer(self._interface)
        self._answered, self._pause_ms = now, _REPLY_MS * len(replies)
        try:
            for reply in replies:
                self._socket.sendto(reply, asker)
        except OSError:
            pass  # it will ask again, and the stream must go on

    def _revive(self) -> None:
        """ESP32 takes an empty datagram for the end of its socket, until that is bound again."""
        try:
            self._socket.bind(self._bound)
        except OSError:
            pass  # the others refuse, and have no need

    def _waiting(self) -> bool:
        """Asked first, because the error from an empty socket would allocate."""
        for _ in self._ipoll(0):
            return True
        return False
