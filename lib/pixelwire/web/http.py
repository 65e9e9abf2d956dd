"""The little of HTTP that the light needs: one request on a connection, and one reply."""

import json

from ..support import const
from .connection import size_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .connection import Connection, Part

VERSION = b"HTTP/1.1 "  # how every reply begins
JSON = "Content-Type: application/json\r\n"
HTML = (
    "Content-Type: text/html; charset=utf-8\r\nContent-Encoding: gzip\r\n"
    "Cache-Control: no-cache\r\nX-Frame-Options: DENY\r\n"
)
SUCCESS = b'{"success":true}'
LONGEST_BODY = 4096  # and the longest WebSocket message
_LONGEST_HEAD = const(3000)  # the request line and the headers
_SWITCHING = const(101)
_REASONS = {_SWITCHING: "Switching Protocols", 200: "OK", 302: "Found"}


class Refusal(Exception):
    """Its arguments are an HTTP status and the cause."""


class Request:
    def __init__(self, head: bytes) -> None:
        try:
            self._head, self._lowered = head, head.lower()
            self.method, target, version = head.decode().split("\n", 1)[0].split()
            self.size = int(self.header("content-length") or 0)
        except ValueError:
            version = ""
        if not version.startswith("HTTP/"):
            raise Refusal(400, "this is not an HTTP request")
        if self.header("transfer-encoding"):
            raise Refusal(411, "a body needs a Content-Length")
        if not 0 <= self.size <= LONGEST_BODY:
            raise Refusal(413, "a body may take %d bytes" % LONGEST_BODY)
        self.path, _, self.query = target.partition("?")
        self.body = b""

    def header(self, name: str) -> "str | None":
        """`name` is in lower case."""
        head = self._head
        start = self._lowered.rfind(("\n%s:" % name).encode())
        if start < 0:
            return None
        return head[start + len(name) + 2 : head.find(b"\n", start + 1)].decode().strip()


class Reader:
    """Gathers a connection's request."""

    def __init__(self, connection: "Connection") -> None:
        self._connection = connection
        self._request: "Request | None" = None

    def whole_request(self) -> "Request | None":
        """None until the head and the body are in. Raises Refusal."""
        connection = self._connection
        while connection.receive():
            request = self._request = self._request or self._head()
            if request and len(connection.received) >= request.size:
                request.body = connection.take(request.size)
                return request
        return None

    def _head(self) -> "Request | None":
        received = self._connection.received
        gaps = [(received.find(gap), len(gap)) for gap in (b"\r\n\r\n", b"\n\n") if gap in received]
        size, gap = min(gaps) if gaps else (len(received) - len(b"\r\n\r"), 0)
        if size > _LONGEST_HEAD:
            raise Refusal(431, "the headers may take %d bytes" % _LONGEST_HEAD)
        if not gap and b"\n" in received and b" HTTP/" not in received:
            raise Refusal(400, "this is not an HTTP request")
        return Request(self._connection.take(size + gap)) if gap else None


class Reply:
    def __init__(self, *body: "Part", status: int = 200, headers: str = JSON) -> None:
        self.body = list(body)
        if status != _SWITCHING:
            headers += "Content-Length: %d\r\nConnection: close\r\n" % sum(map(size_of, body))
        head = "%d %s\r\n%s\r\n" % (status, _REASONS.get(status, "Refused"), headers)
        self.head = head.encode()  # what follows the `VERSION`


def refusal(status: int, cause: str) -> Reply:
    return Reply(json.dumps({"error": cause}).encode(), status=status)
