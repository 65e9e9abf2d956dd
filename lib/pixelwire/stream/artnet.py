"""Art-Net's ArtDmx, ArtSync and ArtPoll."""

from ..kernels import packets
from .base import FOR_EVER
from .universes import Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_POLL, _DMX, _SYNC = 0x2000, 0x5000, 0x5200
_REMEMBER_MS = 12_000  # longer than two of a desk's polls, or of its repeats of a universe
_MOVING_MS = 1000  # packets further apart than this repeat a still picture
_DESK_LASTS_MS = 6500  # QLC+ repeats every 2 s, so this bears the loss of two


class ArtNet(Universes):
    protocol = "artnet"
    answers = True
    _HIGHEST = 32767

    def __init__(self, strip: "Targets", universe: "int | None" = None, **options: int) -> None:
        super().__init__(strip, universe, **options)
        # With an offset, universe 0 may be missing because it is another board's.
        self._find_base = universe is None and not self._first
        self._poll_at = self._zero_at = self._one_at = self._now - _REMEMBER_MS

    def answer(self, address: bytes) -> "list[bytes]":
        from .replies import art_poll_replies

        return art_poll_replies(address, self.universes, self._stop - self._first)

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 12:
            return "short"
        if not packets.matches(packet, 0, b"Art-Net\0", 8):
            return "foreign"
        opcode = packet[9] << 8 | packet[8]
        if opcode == _SYNC:
            self._sync()
            return None
        if opcode == _POLL and size >= 14:
            self.asked, self._poll_at = True, self._now
        if opcode != _DMX:
            return "foreign"
        if size < 18:
            return "short"
        # The length should be even. Senders send odd ones, with or without padding, and Hyperion
        # and HyperHDR state an even one and leave the padding out.
        count = packet[16] << 8 | packet[17]
        if count > 512 or size > 530:
            return "oversized"
        if size == 17 + count and not count % 2:
            count -= 1
        if size < 18 + count or not count:
            return "short"
        return self._levels(packet, count, packet[15] << 8 | packet[14])

    def _levels(self, packet: "ReadOnly", count: int, universe: int) -> "str | None":
        if self._find_base and universe <= 1:
            self._judge_base(universe)
        state = self._state(universe)
        if not state:
            return "elsewhere"
        sequence = packet[12]  # 1 to 255, or 0 for none
        if sequence and state.sequence:
            if self._late((state.sequence - sequence) % 255, 19, state.heard):
                return "late"
        state.sequence, state.heard = sequence, self._now
        if self._find_base and self._base:
            self._outlast(FOR_EVER)  # those two send nothing while the picture is still
        elif self._desk() or (self.live and self._since(self._heard) > _MOVING_MS):
            self._outlast(_DESK_LASTS_MS)
        return self._channels(packet, 18, count, universe)

    def _desk(self) -> bool:
        """Whether a sender that polls is about, as lighting desks do."""
        return self._since(self._poll_at) < _REMEMBER_MS

    def _judge_base(self, universe: int) -> None:
        """Hyperion and HyperHDR begin at universe 1, and most others at 0."""
        if not universe:
            self._zero_at = self._now
            if self._base:
                self._move(0)
            return
        repeated, self._one_at = self._since(self._one_at) < _MOVING_MS, self._now
        if self._base or not repeated or self._since(self._zero_at) < _REMEMBER_MS:
            return
        if self._desk():  # it may broadcast, and mean universe 1 for another board
            self.advice.give("universe 0 is not coming. If 1 is the first, set universe = 1")
        else:
            self._move(1)
            self.advice.give("taking universe 1 as the first. If it is not, set universe = 0")
