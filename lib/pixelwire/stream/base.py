"""What the protocols share: where bytes go, when a frame is shown, and what was dropped."""

from ..kernels import packets
from ..pixels import Row, check_row
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from .advice import Advice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Feed, ReadOnly

    Targets = Row | Sequence[Row]

PORTS = {"ddp": 4048, "e131": 5568, "artnet": 6454, "wled": 21324}
CAUSES = (
    "short",
    "oversized",
    "late",
    "foreign",
    "elsewhere",
    "sender",
    "preview",
    "outranked",
    "ignored",
    "corrupt",
)
LARGEST_PACKET = 1472  # what one Ethernet frame carries
FOR_EVER = 0  # as a timeout

_TIMEOUT_MS = 2500
_SETTLE_MS = 25  # a frame that stops short of the last LED is over after this pause
_SYNC_MS = 4000  # Art-Net's figure for giving up on sync packets; it suits the others too
_REORDER_MS = 250  # after this, an older sequence number is a sender that has restarted


class _Target:
    """A strip or view, which shows the stream's LEDs from `first` up to `stop`."""

    def __init__(self, row: Row, first: int) -> None:
        self.canvas, self.first, self.stop = row.canvas, first, first + len(row)


class Receiver:
    """A subclass supplies `_parse(packet, size)`, which returns why it was dropped, or None."""

    protocol: str
    answers = False  # whether the protocol has queries

    def __init__(self, strip: "Targets", offset: int = 0, timeout_ms: "int | None" = None) -> None:
        self._first = self._stop = whole("offset", offset, 0, 10_000_000)
        self._timeout_given = timeout_ms is not None
        timeout_ms = _TIMEOUT_MS if timeout_ms is None else timeout_ms
        self._timeout_ms = whole("timeout_ms", timeout_ms, 0, 86_400_000)
        self._lasts_ms = timeout_ms  # the silence that ends this stream, which a sender may set
        self._targets: "list[_Target]" = []
        self._roots: "list[Row]" = []
        for given in strip if isinstance(strip, (list, tuple)) else [strip]:
            row = check_row(given)
            self._targets.append(_Target(row, self._stop))
            self._stop += len(row)
            if row.root not in self._roots:
                self._roots.append(row.root)
        if not self._targets:
            raise ValueError("there is no strip to stream to")
        self.frames = 0
        self.dropped = {cause: 0 for cause in CAUSES}  # noqa: C420 (not on every board)
        self.advice = Advice()
        self.live = False
        self.hold = False  # while set, silence does not end a stream
        self.ignore = False  # while set, pixels are dropped
        self.endings = 0  # how many streams have come and gone
        self.source: "Feed | None" = None
        # What a source may need to know, on the protocols that have it.
        self.universes = range(0)
        self.sync_universe = 0  # the one that the sender names, if any
        self.quiet = False  # whether a serial line has been idle for long enough to end any frame
        self.asked = False  # whether the last packet was a query that has an `answer`
        self._now = self._heard = self._synced_at = ticks_ms()
        self._synced = self._unshown = False
        self._position = 0

    def feed(self, packet: "ReadOnly", size: "int | None" = None) -> None:
        """Take one packet, or some serial bytes: all of `packet`, or its first `size`."""
        self._now = ticks_ms()
        cause = self._parse(packet, len(packet) if size is None else min(size, len(packet)))
        if cause:
            self.dropped[cause] += 1

    def poll(self) -> bool:
        """Take what has arrived, up to one frame, and say whether one was shown. Never waits."""
        frames = self.frames
        busy = self.source and self.source.read()
        self._now = ticks_ms()
        if not busy:
            self._rest()
        if self.hold:
            self._lasts_ms = self._timeout_ms  # so that letting go ends even a stream sent for ever
        if self.live and (self.ignore or self._timed_out()):
            self._end()
        return self.frames != frames

    def answer(self, address: bytes) -> "list[bytes]":
        """The packets that answer a query, from a board with this IPv4 address."""
        return []

    def close(self) -> None:
        """Give up the port. The LEDs keep the last frame."""
        source, self.source = self.source, None
        self._end()
        if source:
            source.close()

    def __enter__(self) -> "Receiver":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        counts = ["%d %s" % (self.dropped[c], c) for c in CAUSES if self.dropped[c]]
        dropped = ", ".join(counts) or "none"
        summary = "<%s: %d frames; dropped: %s>" % (type(self).__name__, self.frames, dropped)
        return "\n".join([summary] + self.advice.lines())

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        raise NotImplementedError

    def _since(self, then: int) -> int:
        return ticks_since(then, self._now)

    def _timed_out(self) -> bool:
        if self.hold or not self._timeout_ms:
            return False
        return 0 < self._lasts_ms <= self._since(self._heard)

    def _outlast(self, ms: int) -> None:
        """The sender is one that falls silent for longer than most. The user's timeout wins."""
        if not self._timeout_given:
            self._lasts_ms = ms

    def _late(self, behind: int, most: int, then: int) -> bool:
        """Whether a packet numbered `behind` before the one taken at `then` was overtaken."""
        return 0 < behind <= most and self._since(then) < _REORDER_MS

    def _take(
        self, packet: "ReadOnly", at: int, count: int, position: int, width: int
    ) -> "str | None":
        """Store a packet's pixels. With no sync packets to go by, guess where frames end."""
        if self.ignore:
            return "ignored"
        if position + count <= self._first * width or position >= self._stop * width:
            return "elsewhere"
        if self._synced and self._since(self._synced_at) > _SYNC_MS:
            self._synced = False
        if position <= self._position and not self._synced:
            self._show()
        self._position = position
        self._write(packet, at, count, position, width)
        if position + count >= self._stop * width and not self._synced:
            self._show()
        return None

    def _write(self, packet: "ReadOnly", at: int, count: int, position: int, width: int) -> None:
        """Of `count` bytes that lie at `position` in the stream, store those that are ours."""
        at -= position
        for target in self._targets:
            first = target.first * width
            low, high = max(position, first), min(position + count, target.stop * width)
            if low < high and not self.ignore:
                buf, bpp = target.canvas.buf, target.canvas.bpp
                packets.place(buf, bpp, packet, at + low, at + high, low - first, width)
                self.live = self._unshown = True
                self._heard = self._now

    def _sync(self) -> None:
        self._synced, self._synced_at = True, self._now
        self._show()

    def _show(self) -> None:
        if self._unshown and not self.ignore:
            self._unshown = False
            for target in self._targets:
                target.canvas.push()
            for root in self._roots:
                root.show()
            self.frames += 1

    def _rest(self) -> None:
        """Nothing is waiting to be read."""
        if self._unshown and not self._synced and self._since(self._heard) >= _SETTLE_MS:
            self._show()

    def _release(self) -> None:
        """The sender says that it has finished."""
        if self._timeout_ms:
            self._end()

    def _end(self) -> None:
        self.endings += self.live
        self._lasts_ms = self._timeout_ms
        self.live = self._synced = self._unshown = False
