"""The mDNS records by which WLED's clients find a light. See RFCs 6762 and 6763."""

import struct

from ..support import const

_PORT = const(5353)
_UDP_HEAD = const(8)
_ANSWERS = const(0x8400)  # as the flags: a response, with authority
_A = const(1)
_PTR = const(12)
_TXT = const(16)
_SRV = const(33)
_SHARED = const(1)  # as a record's class
_OURS_ALONE = const(0x8001)
_LIFE_S = const(300)  # which several announcements renew, since no query is answered
_POINTER = const(0xC000)
_HEAD = ">6H"
_RECORD = ">HHIH"


def announcement(hostname: str, port: int, mac: str) -> bytes:
    """With its UDP header. The last four bytes are for the address."""
    service = _labels("_wled", "_tcp", "local", "")
    service_at = struct.calcsize(_HEAD)
    instance = _pointer(service_at + len(service) + struct.calcsize(_RECORD))
    host = _labels(hostname) + _pointer(service_at + len(_labels("_wled", "_tcp")))
    records = (
        _record(service, _PTR, _SHARED, _labels(hostname) + _pointer(service_at)),
        _record(instance, _SRV, _OURS_ALONE, struct.pack(">HHH", 0, 0, port) + host),
        _record(instance, _TXT, _OURS_ALONE, _labels("mac=" + mac)),
        _record(host, _A, _OURS_ALONE, bytes(4)),
    )
    message = struct.pack(_HEAD, 0, _ANSWERS, 0, len(records), 0, 0) + b"".join(records)
    return struct.pack(">HHHH", _PORT, _PORT, _UDP_HEAD + len(message), 0) + message


def _record(name: bytes, kind: int, sort: int, data: bytes) -> bytes:
    return name + struct.pack(_RECORD, kind, sort, _LIFE_S, len(data)) + data


def _labels(*texts: str) -> bytes:
    return b"".join([bytes([len(text)]) + text.encode() for text in texts])


def _pointer(to: int) -> bytes:
    return struct.pack(">H", _POINTER | to)
