"""HTTP and WebSocket clients for `radio.py`, which work while the board runs."""

import json
import re

from websockets.client import ClientProtocol
from websockets.frames import Frame, Opcode
from websockets.uri import parse_uri

from rig.radio import ADDRESS, Link

# As long as Chromium's.
BROWSER = {
    "Connection": "keep-alive",
    "User-Agent": "Mozilla/5.0 (Linux; Android 10; K) " + "x" * 80,
    "Accept": "text/html," + "x" * 110,
    "Accept-Encoding": "gzip, deflate",
    "Accept-Language": "en-GB,en;q=0.9",
}


class Exchange(Link):
    """One request. Once it is answered it has a `status`, a `body`, and the ms that it `took`."""

    def __init__(self, radio, path, write=None, headers=None):
        super().__init__(radio)
        self.status = self.head = self.body = self.took = None
        body = b"" if write is None else json.dumps(write).encode()
        headers = {"Host": ADDRESS, "Content-Length": len(body)} | (headers or {})
        lines = [f"{'POST' if body else 'GET'} {path} HTTP/1.1"]
        lines += [f"{name}: {value}" for name, value in headers.items()]
        self.write("\r\n".join([*lines, "", ""]).encode() + body)

    def hear(self, data):
        super().hear(data)
        head, gap, body = self.data.partition(b"\r\n\r\n")
        if gap and not self.status and len(body) >= int(re.search(rb"Length: (\d+)", head)[1]):
            self.status, self.head, self.body = int(head.split()[1]), head.decode(), body
            self.took = self._radio.ms - self.began
            self.close()

    def finish(self, most_ms=10_000):
        self._radio.until(lambda: self.status or not self.open, most_ms)
        return self

    @property
    def json(self):
        assert self.status, self.state
        return json.loads(self.body)


def ask(radio, path, write=None, headers=None):
    return Exchange(radio, path, write, headers).finish()


class Socket(Link):
    """A WebSocket. `messages` has the JSON that has come, and `pictures` counts the rest."""

    def __init__(self, radio, headers=None):
        super().__init__(radio)
        self.messages, self.pictures = [], 0
        self._protocol = ClientProtocol(parse_uri(f"ws://{ADDRESS}/ws"))
        request = self._protocol.connect()
        request.headers.update({k: v for k, v in (headers or {}).items() if k != "Connection"})
        self._protocol.send_request(request)
        self._flush()
        radio.until(lambda: self.messages or not self.open)

    def send(self, message):
        self._protocol.send_text(json.dumps(message).encode())
        self._flush()

    def hear(self, data):
        self._protocol.receive_data(data)
        for event in self._protocol.events_received():
            if isinstance(event, Frame) and event.opcode is Opcode.TEXT:
                self.messages.append(json.loads(event.data))
            self.pictures += isinstance(event, Frame) and event.opcode is Opcode.BINARY
        self._flush()

    def _flush(self):
        if data := b"".join(self._protocol.data_to_send()):
            self.write(data)
