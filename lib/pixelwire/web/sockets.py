"""Sockets that never wait, and the addresses that they give, on every runtime."""

# No one runtime's sockets have all of these names.
# mypy: disable-error-code="attr-defined, arg-type, return-value"

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Socket


def bound(address: str, port: int, backlog: int = 0) -> "Socket":
    """A TCP listener, or with no `backlog` a UDP socket."""
    if sys.implementation.name == "circuitpython":
        import socketpool
        import wifi

        pool: object = socketpool.SocketPool(wifi.radio)
    else:
        import socket

        pool = socket
    made = pool.socket(pool.AF_INET, pool.SOCK_STREAM if backlog else pool.SOCK_DGRAM)
    try:
        if backlog and sys.platform != "win32":  # where two servers could then share the port
            made.setsockopt(pool.SOL_SOCKET, pool.SO_REUSEADDR, 1)
        where = (address, port)
        made.bind(where if hasattr(made, "recv_into") else pool.getaddrinfo(*where)[0][-1])
        if backlog:
            made.listen(backlog)
        made.setblocking(False)
    except OSError:
        made.close()
        raise
    return made


def receive(socket: "Socket", most: int) -> bytes:
    if hasattr(socket, "recv"):
        return socket.recv(most)
    room = bytearray(most)
    return bytes(room[: socket.recv_into(room)])


def receive_from(socket: "Socket", most: int) -> "tuple[bytes, str]":
    if hasattr(socket, "recvfrom"):
        packet, origin = socket.recvfrom(most)
        return packet, peer_of(origin)
    room = bytearray(most)
    size, origin = socket.recvfrom_into(room)
    return bytes(room[:size]), peer_of(origin)


def peer_of(origin: "tuple[str, int] | bytes") -> str:
    """The unix port gives a raw sockaddr."""
    return origin[0] if isinstance(origin, tuple) else "%d.%d.%d.%d" % tuple(origin[4:8])
