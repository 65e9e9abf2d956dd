"""DNS and a time server on the network of `radio.py`."""

import struct

NAME, ADDRESS, ROUTER = "time.example", "198.51.100.123", "192.0.2.1"
_BEFORE_1970 = 2_208_988_800


class TimeServer:
    """It was `seconds` from 1970 when the emulator started. While `silent`, nothing answers."""

    def __init__(self, radio, seconds, name=NAME):
        self._name = b"".join(bytes([len(label)]) + label.encode() for label in name.split("."))
        self._radio, self._seconds, self._seen = radio, seconds, 0
        self.silent, self.spoil = False, lambda packet: packet
        radio.every(10, self._answer)

    @property
    def now(self):
        return self._seconds + self._radio.ms / 1000

    @property
    def asked(self):
        return [one for one in self._radio.datagrams if one.port in (53, 123)]

    def _answer(self):
        new, self._seen = self.asked[self._seen :], len(self.asked)
        for one in () if self.silent else new:
            if (one.to, one.port) == (ROUTER, 53) and self._name in one.data:
                answer = self._address(one.data)
            elif (one.to, one.port) == (ADDRESS, 123):
                answer = self.spoil(self._time(one.data))
            else:
                continue
            self._radio.send_udp(one.from_port, answer, sender=one.to, **{"from": one.port})

    def _address(self, query):
        """By way of an alias, as a pool's is."""
        alias = b"\xc0\x0c" + struct.pack(">HHIH", 5, 1, 60, 4) + b"\1a\xc0\x0c"
        address = b"\1a\xc0\x0c" + struct.pack(">HHIH4B", 1, 1, 60, 4, 198, 51, 100, 123)
        return query[:2] + struct.pack(">5H", 0x8180, 1, 2, 0, 0) + query[12:] + alias + address

    def _time(self, query):
        stamp = (int((self.now + _BEFORE_1970) * 2**32) % 2**64).to_bytes(8)
        return b"\x24\2" + bytes(22) + query[40:] + stamp + stamp
