"""Runs before main.py where there is no emulated radio: a stand-in, and clients in memory."""

import errno
import gc
import sys


class network:
    STA_IF, STAT_CONNECTING, STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD = 0, 1, -2, -3
    name, joined, joins = "", True, 0

    @staticmethod
    def hostname(name: str) -> None:
        network.name = name

    class WLAN:
        def __init__(self, _interface: int) -> None:
            pass

        def active(self, _on: bool) -> None:
            pass

        def connect(self, _ssid: str, _password: str) -> None:
            network.joins += 1

        def isconnected(self) -> bool:
            return network.joined

        def ifconfig(self) -> "tuple[str]":
            return ("127.0.0.1",)

        def config(self, _what: str) -> bytes:
            return b"\x02\x00\x00\xab\xcd\xef"

        def status(self, what: str = "") -> int:
            return -60 if what else network.STAT_NO_AP_FOUND


sys.modules["network"] = network


class Client:
    """The server's end of a connection. The client sends `request`, and leaves if `hasty`."""

    def __init__(self, request: bytes, hasty: bool = False) -> None:
        self.request, self.reply, self._hasty, self.closed = request, b"", hasty, False

    def setblocking(self, _blocking: bool) -> None:
        pass

    def recv(self, most: int) -> bytes:
        if not (self.request or self.reply or self._hasty):
            raise OSError(errno.EAGAIN)
        piece, self.request = self.request[:most], self.request[most:]
        return piece

    def send(self, data: bytes) -> int:
        self.reply = self.reply or bytes(data)
        return len(data)

    def close(self) -> None:
        self.closed = True


def http(path: str, body: str = "") -> bytes:
    """With the headers that Home Assistant sends."""
    lines = [
        "%s %s HTTP/1.1" % ("POST" if body else "GET", path),
        "Host: 127.0.0.1",
        "Accept: application/json, text/plain, */*",
        "Accept-Encoding: gzip, deflate",
        "User-Agent: HomeAssistant/2026.12.2 aiohttp/3.14.5 Python/3.14",
    ]
    if body:
        lines += ["Content-Type: application/json", "Content-Length: %d" % len(body)]
    return "\r\n".join(lines + ["", body]).encode()


def ask(prompt, request: bytes, hasty: bool = False) -> bytes:
    """The start of the reply."""
    client = Client(request, hasty)
    prompt.server.take(client, "127.0.0.1")
    while not client.closed:
        with prompt.scheduler:
            prompt.server.poll()
    return client.reply


def free() -> int:
    gc.collect()
    return gc.mem_free()
