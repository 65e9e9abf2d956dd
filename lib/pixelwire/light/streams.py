"""Lends the strips to a stream: that of the settings, or one that WLED's clients send unasked."""

from ..effects import loader
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.heap import scarce
from ..support.sockets import Inbox, bound
from .scheduler import Service

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._types import Network
    from ..pixels import Pixels
    from ..stream import Receiver
    from ..support.json_file import Table
    from .light import Light
    from .scheduler import Scheduler

# As in `stream`, which takes 10 kB. Where an effect needs those, it waits for the next packet.
PORTS = {"ddp": 4048, "wled": 21324}
_ROOM = const(1473)  # one more than any packet, so that a longer one shows
_BURST = const(32)  # packets in one read, so that a flood cannot hold the scheduler
_IDLE_MS = const(10)
_LIVE_MS = const(1)  # a board's network stack keeps very few packets waiting
_SILENCE_MS = const(2500)  # which ends a stream that is being ignored
_TO_LOAD = const(17_000)  # bytes for a receiver, with some to spare
_FOR_AN_EFFECT = const(13_000)
_THIS_STREAM = const(1)  # as `lor`
_IF_STILL = "the stream has stopped. If its picture was only still, set timeout_ms = 0"


class _UsualPort:
    """Feeds a receiver with the packets of the allowed addresses."""

    def __init__(self, address: str, protocol: str, admits: "Callable[[str], bool]") -> None:
        self.protocol, self._admits = protocol, admits
        self._socket = bound(address, PORTS[protocol])
        self._inbox = Inbox(self._socket)
        self.receiver: "Receiver | None" = None
        self._first: "bytes | None" = None

    def knocked(self) -> bool:
        self._first = self._first or self._next()
        return bool(self._first)

    def read(self) -> bool:
        receiver = self.receiver
        assert receiver
        frames = receiver.frames
        for _ in range(_BURST):
            packet, self._first = self._first or self._next(), None
            if packet is None:
                return False
            receiver.feed(packet)
            if receiver.frames != frames:
                break
        return True

    def close(self) -> None:
        self._socket.close()

    def _next(self) -> "bytes | None":
        try:
            found = self._inbox.receive_from(_ROOM)
        except OSError:
            return None
        return found[0] if found and self._admits(found[1]) else None


class Streams(Service):
    """`live` is the receiver that is showing. While one is, the others are ignored."""

    name = "the stream"

    def __init__(
        self, scheduler: "Scheduler", strips: "Sequence[Pixels]", network: "Network | None"
    ) -> None:
        self._scheduler, self._strips, self._network = scheduler, strips, network
        self.live: "Receiver | None" = None
        self.ports = dict(PORTS)
        self._receivers: "list[Receiver]" = []
        self._asked: "Receiver | None" = None
        self._usual: "list[_UsualPort]" = []
        self._light: "Light | None" = None
        self._address: "str | None" = None
        self._fresh = False  # whether the usual ports have opened at the last poll
        self._endings = self._ignored = self._ignored_at = 0

    def ask(self, settings: "Table") -> "Receiver":
        """Receive as a [stream] table says."""
        from ..stream import receiver

        options = dict(settings)
        protocol = options.pop("protocol", None)
        self._where = {k: options.pop(k) for k in ("port", "sender", "multicast") if k in options}
        self._usual_timeout = "timeout_ms" not in options and protocol != "wled"
        self._asked = asked = receiver(self._strips, protocol, **options)
        self._receivers, self.foreground = [asked], protocol == "adalight"
        if protocol in PORTS:
            self.ports[protocol] = self._where.get("port", PORTS[protocol])
        return asked

    def obey(self, light: "Light", admits: "Callable[[str], bool]") -> None:
        """Listen on the usual ports too, and heed the light's `live`, `lor` and `streams`."""
        self._light, self._admits, light.shed = light, admits, self._shed

    def poll(self) -> int:
        fresh, self._fresh = self._fresh, False
        if fresh and not scarce(_TO_LOAD + _FOR_AN_EFFECT):
            self._equip()  # now, or a stream's first frames are lost while it loads
        if self._network and self._network.address != self._address:
            self._listen(self._network.address)
        if self._asked and self.foreground and not self._asked.source:
            from ..stream.serial import Serial

            self._asked.source = Serial(self._asked)
            print("Streaming adalight. Stop the sender, then Ctrl-C gives the prompt.")
        for port in self._usual:
            if self._light and not port.receiver and port.knocked():
                if scarce(_TO_LOAD):
                    self._light.end_effects()
                self._equip()
        for receiver in self._receivers:
            self._receive(receiver)
        if self._light:
            self._end_override(self._light)
        return _LIVE_MS if self.live or self.foreground else _IDLE_MS

    def close(self) -> None:
        if self._asked:
            self._asked.close()
        for port in self._usual:
            port.close()
        self._usual, self._receivers = [], [self._asked] if self._asked else []
        self.live = self._address = None
        if self._scheduler.borrower is self:
            self._scheduler.lend((), None)
            for strip in self._strips:
                strip.wait()

    def _listen(self, address: "str | None") -> None:
        """The board's address may come, go and change."""
        self._show(None)
        self.close()
        if self._light and address:
            self._light.stand_aside()
        self._address, asked = address, self._asked
        if address and asked and not self.foreground:
            from ..stream.udp import Udp

            asked.source = Udp(asked, address, **self._where)
            print("Streaming %s on %s." % (asked.protocol, asked.source))
        for protocol, port in PORTS.items() if self._light else ():
            try:
                if address and not (asked and asked.protocol == protocol):
                    self._usual.append(_UsualPort(address, protocol, self._admits))
            except OSError as error:
                print("The light cannot receive %s on port %d: %s" % (protocol, port, error))
        self._fresh = bool(self._usual)

    def _equip(self) -> None:
        pause, made = self._scheduler.keep_showing, []
        with loader.Borrowing("pixelwire.stream"):
            pause()
            from ..stream import receiver

            for port in self._usual:
                pause()
                made.append(receiver(self._strips, port.protocol))
        loader.unlist("pixelwire.kernels.packets")
        for port, one in zip(self._usual, made):
            one.source, port.receiver = port, one
        self._receivers = self._receivers + made

    def _shed(self) -> bool:
        """Give up the usual receivers' RAM until a packet comes, and say whether there was any."""
        idle = self.live in (None, self._asked) and any(port.receiver for port in self._usual)
        if idle:
            for port in self._usual:
                port.receiver = None
            self._receivers = [self._asked] if self._asked else []
        return idle

    def _receive(self, receiver: "Receiver") -> None:
        light = self._light
        receiver.ignore = self.live not in (None, receiver)
        if light:
            state, receiver.hold = light.state, light.state.hold
            ended = receiver is self.live and light.stream_endings != self._endings
            receiver.ignore |= bool(ended or state.override or not state.streams)
        endings = receiver.endings  # a stream may begin and end within one poll
        receiver.poll()
        if receiver.live or receiver.endings != endings:
            self._show(receiver)
        if receiver is self.live and not receiver.live:
            if receiver is self._asked and self._usual_timeout and not receiver.ignore:
                receiver.advice.give(_IF_STILL)
            self._show(None)

    def _show(self, receiver: "Receiver | None") -> None:
        if receiver is not self.live:
            if receiver:
                self._scheduler.lend(self._strips, self)
            else:
                self._scheduler.take_back()
            self.live = receiver
            if self._light:
                self._light.version += 1

    def _end_override(self, light: "Light") -> None:
        """A `lor` of 1 lasts until the stream that it has kept out falls silent."""
        self._endings, now, ignored = light.stream_endings, ticks_ms(), 0
        for receiver in self._receivers:
            ignored += receiver.dropped["ignored"] + receiver.endings
        if light.state.override != _THIS_STREAM:
            self._ignored, self._ignored_at = ignored, 0
        elif ignored != self._ignored:
            self._ignored, self._ignored_at = ignored, now or 1
        elif self._ignored_at and ticks_since(self._ignored_at, now) >= _SILENCE_MS:
            light.state.override = 0
            light.version += 1
