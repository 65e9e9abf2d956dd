"""E1.31 (sACN): data and synchronisation packets."""

from ..kernels import packets
from .base import FOR_EVER
from .universes import Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly
    from .base import Targets

_PREAMBLE = b"\0\x10\0\0ASC-E1.17\0\0\0"
_PREVIEW, _TERMINATED = 0x80, 0x40
_SOURCE_LOST_MS = 2500
_NO_CID = bytes(16)


def _fills_and_rests(packet: "ReadOnly") -> bool:
    """Whether it is from a sender that uses all 512 channels, and sends no still picture twice.

    Hyperion and HyperHDR give their names. OpenRGB leaves its identifier empty.
    """
    return (
        packets.matches(packet, 44, b"hyperion on ", 12)
        or packets.matches(packet, 44, b"hyperhdr on ", 12)
        or packets.matches(packet, 22, _NO_CID, 16)
    )


class E131(Universes):
    protocol = "e131"
    _USUAL_FIRST, _HIGHEST = 1, 63999

    def __init__(self, strip: "Targets", **options: int) -> None:
        super().__init__(strip, **options)
        self._newest_source = bytearray(16)

    def _parse(self, packet: "ReadOnly", size: int) -> "str | None":
        if size < 49:
            return "short"
        if not packets.matches(packet, 0, _PREAMBLE, 16):
            return "foreign"
        if packet[21] == 8 and packet[43] == 1:
            if not 0 < self.sync_universe == packet[45] << 8 | packet[46]:
                return "elsewhere"
            self._sync()
            return None
        if packet[21] != 4 or packet[43] != 2:
            return "foreign"
        if size < 126:
            return "short"
        count = (packet[123] << 8 | packet[124]) - 1  # the start code is counted
        if count > 512 or size > 638:
            return "oversized"
        if count < 0 or size < 126 + count:
            return "short"
        if packet[117] != 2 or packet[125]:
            return "foreign"  # not levels: per-channel priorities, for one
        if packet[112] & _PREVIEW:
            return "preview"
        return self._levels(packet, count, packet[113] << 8 | packet[114])

    def _levels(self, packet: "ReadOnly", count: int, universe: int) -> "str | None":
        state = self._state(universe)
        if not state:
            return "elsewhere"
        held = state.priority >= 0 and self._since(state.heard) < _SOURCE_LOST_MS
        same = held and packets.matches(packet, 22, state.source, 16)
        # The standard drops a repeat too, hence the 1.
        if same and self._late((state.sequence - packet[111] & 255) + 1, 20, state.heard):
            return "late"
        if packet[112] & _TERMINATED:
            if same:
                state.priority = -1
                self._end_if_unheld()
            return None
        if not same:
            if held and packet[108] <= state.priority:
                return "outranked"
            packets.place(state.source, 3, packet, 22, 38, 0, 3)
            self._meet(packet)
        self._outlast(FOR_EVER if self._fills else self._timeout_ms)
        state.priority, state.sequence, state.heard = packet[108], packet[111], self._now
        self.sync_universe = packet[109] << 8 | packet[110]
        if not self.sync_universe:
            self._synced = False
        return self._channels(packet, 126, count, universe) if count else None

    def _meet(self, packet: "ReadOnly") -> None:
        """A source takes a universe. Another one may lay its LEDs out in another way."""
        self._fills = _fills_and_rests(packet)
        if not packets.matches(packet, 22, self._newest_source, 16):
            packets.place(self._newest_source, 3, packet, 22, 38, 0, 3)
            self._forget_size()

    def _end_if_unheld(self) -> None:
        for state in self._states:
            if state.priority >= 0 and self._since(state.heard) < _SOURCE_LOST_MS:
                return
        self._release()
