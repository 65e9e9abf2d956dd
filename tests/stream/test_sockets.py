"""Multicast and empty datagrams, on stand-ins for sockets: no group is really joined."""

import errno

import pytest

from pixelwire import stream
from rig import unix
from stream.formats import ddp, e131, frame

ADD, DROP = 1, 2


class Interface:
    """The socket module and its socket. As in lwIP, groups are few and outlive the socket."""

    AF_INET = SOCK_DGRAM = 0
    IP_ADD_MEMBERSHIP, IP_DROP_MEMBERSHIP = ADD, DROP
    bind = setblocking = close = lambda *_: None

    def __init__(self):
        self.groups, self.waiting, self.address = [], [], bytes((127, 0, 0, 1))

    def socket(self, *_):
        return self

    def setsockopt(self, level, option, value):
        assert value[:2] == bytes((239, 255))
        if value[4:] not in (self.address, bytes(4)):
            raise OSError(errno.EINVAL)
        if option == DROP:
            self.groups.remove(int.from_bytes(value[2:4]))
        elif len(self.groups) == 6:
            raise OSError(errno.ENOMEM)
        else:
            self.groups.append(int.from_bytes(value[2:4]))

    def recv_into(self, buffer):
        if not self.waiting:
            raise BlockingIOError
        buffer[: len(self.waiting[0])] = self.waiting[0]
        return len(self.waiting.pop(0))

    def deliver(self, receiver, *packets):
        self.waiting += packets
        for _ in range(4):
            receiver.poll()


@pytest.fixture
def interface():
    return Interface()


def listen(strip, interface, **options):
    return stream.listen(strip, "e131", multicast=True, pool=interface, **options)


def test_groups_follow_the_sender_and_are_left(new_strip, interface):
    with listen(new_strip(171), interface, universe=256, offset=170) as receiver:
        assert interface.groups == [257, 258]
        interface.deliver(receiver, e131(b"abc", 257, sync_universe=9))
        assert interface.groups == [257, 258, 9]
        interface.deliver(receiver, e131(b"x" * 512, 257, 1, sync_universe=8))
        assert sorted(interface.groups) == [8, 256, 257]
        interface.address = bytes((127, 0, 0, 2))
    assert interface.groups == []


def test_too_many_universes_name_the_limit_and_leave_no_group_joined(new_strip, interface):
    with pytest.raises(OSError, match="only 6 multicast groups.*turn multicast off"):
        listen(new_strip(170 * 7), interface)
    assert interface.groups == []


def test_no_room_for_the_sync_universe_is_said_and_frames_still_show(new_strip, interface, capsys):
    strip, picture = new_strip(170 * 6), b"abc" * 170 * 6
    with listen(strip, interface) as receiver:
        interface.deliver(receiver, e131(b"", sync_universe=9))
        interface.deliver(receiver, *frame("e131", picture))
    assert strip.sent == [picture] and capsys.readouterr().out.count("only 6 multicast") == 1


def test_an_empty_datagram_does_not_end_esp32s_socket():
    code = f"""
        import sys
        from pixelwire import stream
        from pixelwire.pixels import Pixels

        class Esp32:
            # After an empty datagram it reads as empty, until it is bound again.
            AF_INET = SOCK_DGRAM = POLLIN = 0
            waiting, ended = [b"", {ddp(b"abc")}], False
            socket = poll = lambda self, *_: self
            setblocking = register = lambda *_: None
            getaddrinfo = lambda self, *where: [(where,)]
            ipoll = lambda self, ms: [1] * bool(self.ended or self.waiting)

            def bind(self, where):
                self.ended = False

            def recvfrom(self, size):
                packet = b"" if self.ended else self.waiting.pop(0)
                self.ended = not packet
                return packet, ("127.0.0.1", 1)

        class Shown(Pixels):
            show = lambda self: None

        sys.modules["select"] = pool = Esp32()
        pixels = Shown(memoryview(bytearray(3)), 3)
        receiver = stream.listen(pixels, "ddp", pool=pool)
        print((receiver.poll(), bytes(pixels.buf), receiver.dropped["short"]))
    """
    assert unix.value(code) == (True, b"abc", 1)
