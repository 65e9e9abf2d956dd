"""DDP: flags, sequence, type, destination, offset and length, then pixels."""

from ..support.checks import whole
from .base import LARGEST_PACKET, Receiver
from .span import Span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_VERSION_1, _TIMECODE, _QUERY, _PUSH = 0x40, 0x10, 0x02, 0x01
_VERSION_AND_KIND = 0xCE  # a kind is a query, a reply or a read from storage
_STATUS = 251
_NOT_DISPLAYS = (246, 250, _STATUS, 252, 253, 254)  # JSON, DMX, and two that are reserved
# The type has three bits for the colours and three for their size, on which senders disagree.
_UNSTATED, _RGB, _RGBW = 0, 1, 3
_SIXTEEN_BITS = 4
_OPENRGB_TYPE = 1
_NEARLY_FULL = 1400


class DDP(Receiver):
    """`channels` is for packets that do not say what they hold."""

    protocol = "ddp"
    answers = True

    def __init__(self, strip: "Targets", channels: "int | None" = None, **options: int) -> None:
        super().__init__(strip, **options)
        self._channels = 3 if channels is None else whole("channels", channels, 3, 4)
        self._sequence = 0
        self._span = Span(
            self._first,
            self._stop,
            self._channels,
            self.advice,
            find_white=channels is None and self._targets[0].canvas.bpp == 4,
            find_origin="offset" not in options,
        )

    def answer(self, address: bytes) -> "list[bytes]":
        from .replies import ddp_status

        return [ddp_status()]

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 10:
            return "short"
        flags = packet[0]
        if flags & _VERSION_AND_KIND != _VERSION_1 or packet[3] in _NOT_DISPLAYS:
            self.asked = flags & _VERSION_AND_KIND == _VERSION_1 | _QUERY and packet[3] == _STATUS
            return "foreign"
        # A timecode is skipped: boards share no clock to honour it by.
        at = 14 if flags & _TIMECODE else 10
        count = packet[8] << 8 | packet[9]
        if size < at + count:
            return "short"
        if size > at + count or size > LARGEST_PACKET:
            return "oversized"
        if count:
            return self._pixels(packet, at, count)
        if flags & _PUSH:
            self._span.judge()
            self._sync()
        return None

    def _pixels(self, packet: "ReadOnly", at: int, count: int) -> "str | None":
        kind, push = packet[2], packet[0] & _PUSH
        width = self._width(kind)
        if not width:
            self.advice.give("the sender's DDP is not 8-bit RGB or RGBW: choose one of those in it")
            return "foreign"
        # 1 to 15, or 0 for none. Some senders give a whole frame one number.
        sequence = packet[1] & 15
        if sequence and self._sequence:
            if self._late((self._sequence - sequence) % 15, 4, self._heard):
                return "late"
        self._sequence = sequence
        # Beyond any strip, and kept there without leaving the small integers.
        position = min(packet[4], 15) << 24 | packet[5] << 16 | packet[6] << 8 | packet[7]
        if not kind:
            span = self._span
            span.cover(position, count, self._now)
            if push:
                span.judge()
            position, width = position - span.origin, span.width
        elif kind == _OPENRGB_TYPE and push:
            # OpenRGB pushes with every packet, so a full one may not be its frame's last.
            if count >= _NEARLY_FULL and position + count < self._stop * width:
                push, self._synced = 0, False
        cause = self._take(packet, at, count, position, width)
        if push:
            self._sync()  # even where the pixels were another board's
        return cause

    def _width(self, kind: int) -> int:
        """Bytes per LED, or 0 for a type that cannot be shown."""
        colours = kind >> 3 & 7
        if kind & 7 == _SIXTEEN_BITS:
            return 0
        if colours == _UNSTATED:
            return self._channels
        return 3 if colours == _RGB else 4 if colours == _RGBW else 0
