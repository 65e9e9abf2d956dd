"""Sockets that never wait, and the addresses that they give, on every runtime."""

# No one runtime's sockets have all of these names.
# mypy: disable-error-code="attr-defined, arg-type, return-value"

import sys

from . import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Socket, SocketPool


def usual_pool() -> "SocketPool":
    if sys.implementation.name == "circuitpython":
        import socketpool
        import wifi

        return socketpool.SocketPool(wifi.radio)
    import socket

    return socket


def bound(address: str, port: int, backlog: int = 0) -> "Socket":
    """A TCP listener, or with no `backlog` a UDP socket."""
    pool = usual_pool()
    made = pool.socket(pool.AF_INET, pool.SOCK_STREAM if backlog else pool.SOCK_DGRAM)
    try:
        if backlog and sys.platform != "win32":  # where two servers could then share the port
            made.setsockopt(pool.SOL_SOCKET, pool.SO_REUSEADDR, 1)
        where = (address, port)
        made.bind(where if hasattr(made, "recv_into") else pool.getaddrinfo(*where)[0][-1])
        if backlog:
            made.listen(backlog)
        made.setblocking(False)
    except BaseException:
        made.close()
        raise
    return made


class Inbox:
    """Reads a socket. Where nothing is waiting, it gives None or raises OSError."""

    def __init__(self, socket: "Socket") -> None:
        self._socket, self._poller = socket, None
        if sys.implementation.name == "micropython" and hasattr(socket, "recvfrom"):
            import select

            self._poller = select.poll()
            self._poller.register(socket, select.POLLIN)

    def may_have_any(self) -> bool:
        """Asked first, because MicroPython allocates a whole packet even to find none."""
        for _ in self._poller.ipoll(0) if self._poller else (1,):
            return True
        return False

    def receive(self, most: int) -> "bytes | None":
        if hasattr(self._socket, "recv"):
            return self._socket.recv(most) if self.may_have_any() else None
        room = bytearray(most)
        return bytes(room[: self._socket.recv_into(room)])

    def receive_from(self, most: int) -> "tuple[bytes, str] | None":
        if not self.may_have_any():
            return None
        if hasattr(self._socket, "recvfrom"):
            packet, origin = self._socket.recvfrom(most)
            return packet, peer_of(origin)
        room = bytearray(most)
        size, origin = self._socket.recvfrom_into(room)
        return bytes(room[:size]), peer_of(origin)


def peer_of(origin: "tuple[str, int] | bytes") -> str:
    """The unix port gives a raw sockaddr."""
    return origin[0] if isinstance(origin, tuple) else "%d.%d.%d.%d" % tuple(origin[4:8])
