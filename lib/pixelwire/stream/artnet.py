"""Art-Net's ArtDmx and ArtSync."""

from ..kernels import packets
from .universes import Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly

_DMX, _SYNC = 0x5000, 0x5200


class ArtNet(Universes):
    protocol = "artnet"
    _HIGHEST = 32767

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 12:
            return "short"
        if not packets.matches(packet, 0, b"Art-Net\0", 8):
            return "foreign"
        opcode = packet[9] << 8 | packet[8]
        if opcode == _SYNC:
            self._sync()
            return None
        if opcode != _DMX:
            return "foreign"
        if size < 18:
            return "short"
        # The length should be even. Senders send odd ones, with or without padding.
        count = packet[16] << 8 | packet[17]
        if count > 512 or size > 530:
            return "oversized"
        if size < 18 + count or not count:
            return "short"
        universe = packet[15] << 8 | packet[14]
        state = self._state(universe)
        if not state:
            return "elsewhere"
        sequence = packet[12]  # 1 to 255, or 0 for none
        if sequence and state.sequence:
            if self._late((state.sequence - sequence) % 255, 19, state.heard):
                return "late"
        state.sequence, state.heard = sequence, self._now
        return self._channels(packet, 18, count, universe)
