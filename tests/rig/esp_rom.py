"""An ESP32-C3's boot loader on a loopback socket: enough of its protocol for the real esptool."""

import hashlib
import socket
import struct
import threading
import zlib

_SPI_DATA_REGISTER = 0x60002058
_FLASH_ID = 0x164020  # 4 MB


class EspRom:
    def __init__(self):
        self.flash = bytearray(b"old!" * (1 << 20))
        self._server = socket.create_server(("127.0.0.1", 0))
        self.port = f"socket://127.0.0.1:{self._server.getsockname()[1]}"
        threading.Thread(target=self._serve, daemon=True).start()

    def _serve(self):
        with self._server, self._server.accept()[0] as client:
            client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            pending = b""
            while data := client.recv(65536):
                *packets, pending = (pending + data).split(b"\xc0")
                for packet in filter(None, packets):
                    packet = packet.replace(b"\xdb\xdc", b"\xc0").replace(b"\xdb\xdd", b"\xdb")
                    for reply in self._answer(packet[1], packet[8:]):
                        reply = reply.replace(b"\xdb", b"\xdb\xdd").replace(b"\xc0", b"\xdb\xdc")
                        client.sendall(b"\xc0" + reply + b"\xc0")

    def _answer(self, op, body):
        words = struct.unpack_from(f"<{min(len(body) // 4, 4)}I", body)
        value, data = 0, b""
        if op == 0x08:  # sync
            value = 0x20120707
        elif op == 0x0A:  # read a register
            value = _FLASH_ID if words[0] == _SPI_DATA_REGISTER else 0
        elif op == 0x14:  # security information, with the chip's number
            data = bytes(12) + struct.pack("<II", 5, 0)
        elif op == 0xD0:  # erase
            self.flash[:] = b"\xff" * len(self.flash)
        elif op == 0x10:  # begin a compressed write
            self._at, self._inflate = words[3], zlib.decompressobj()
        elif op == 0x11:
            plain = self._inflate.decompress(body[16:])
            self.flash[self._at : self._at + len(plain)] = plain
            self._at += len(plain)
        elif op == 0x13:
            data = hashlib.md5(self.flash[words[0] : words[0] + words[1]]).digest()
        reply = struct.pack("<BBHI", 1, op, len(data) + 2, value) + data + b"\0\0"
        # A sync is answered eight times, and the stub greets once it is started.
        return {0x08: [reply] * 8, 0x06: [reply, b"OHAI"]}.get(op, [reply])
