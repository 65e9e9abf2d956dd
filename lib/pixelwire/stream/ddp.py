"""DDP: a header of flags, sequence, type, destination, offset and length, then pixel bytes."""

from .base import LARGEST_PACKET, Receiver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

# Bytes per pixel by data type. 0 and 1 say nothing, and senders mean RGB by them.
_WIDTHS = {0x00: 3, 0x01: 3, 0x0B: 3, 0x1B: 4}
_DISPLAYS = (0, 1, 255)  # the other destinations carry JSON or DMX
_VERSION_1, _TIMECODE, _PUSH = 0x40, 0x10, 0x01
_VERSION_AND_KIND = 0xCE  # the kind's bits mark a query, a reply or a read from storage


class DDP(Receiver):
    protocol = "ddp"

    def __init__(self, strip: "Targets", **options: int) -> None:
        super().__init__(strip, **options)
        self._sequence = 0

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 10:
            return "short"
        flags = packet[0]
        if flags & _VERSION_AND_KIND != _VERSION_1 or packet[3] not in _DISPLAYS:
            return "foreign"
        # A timecode is skipped: boards share no clock to honour it by.
        at = 14 if flags & _TIMECODE else 10
        count = packet[8] << 8 | packet[9]
        if size < at + count:
            return "short"
        if size > at + count or size > LARGEST_PACKET:
            return "oversized"
        cause = None
        if count:
            if packet[2] not in _WIDTHS:
                return "foreign"
            # 1 to 15, or 0 for none. Some senders give a whole frame one number.
            sequence = packet[1] & 15
            if sequence and self._sequence:
                if self._late((self._sequence - sequence) % 15, 4, self._heard):
                    return "late"
            self._sequence = sequence
            # Beyond any strip, and kept there without leaving the small integers.
            position = min(packet[4], 15) << 24 | packet[5] << 16 | packet[6] << 8 | packet[7]
            cause = self._take(packet, at, count, position, _WIDTHS[packet[2]])
        if flags & _PUSH:
            self._sync()  # even where the pixels were another board's
        return cause
