"""E1.31 (sACN): data and synchronisation packets."""

from .universes import Universes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PREAMBLE = b"\0\x10\0\0ASC-E1.17\0\0\0"
_PREVIEW, _TERMINATED = 0x80, 0x40
_SOURCE_LOST_MS = 2500


class E131(Universes):
    _USUAL_FIRST, _HIGHEST = 1, 63999

    def __init__(self, strip: "Any", **options: "Any") -> None:
        super().__init__(strip, **options)
        self.sync_universe = 0  # the one that the sender names, if any

    def _parse(self, packet: "Any", size: int) -> "str | None":
        if size < 49:
            return "short"
        if not self._kernels.matches(packet, 0, _PREAMBLE, 16):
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

    def _levels(self, packet: "Any", count: int, universe: int) -> "str | None":
        state = self._state(universe)
        if not state:
            return "elsewhere"
        held = state.priority >= 0 and self._since(state.heard) < _SOURCE_LOST_MS
        same = held and self._kernels.matches(packet, 22, state.source, 16)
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
            self._kernels.place(state.source, 3, packet, 22, 38, 0, 3)
        state.priority, state.sequence, state.heard = packet[108], packet[111], self._now
        self.sync_universe = packet[109] << 8 | packet[110]
        if not self.sync_universe:
            self._synced = False
        return self._channels(packet, 126, count, universe) if count else None

    def _end_if_unheld(self) -> None:
        for state in self._states:
            if state.priority >= 0 and self._since(state.heard) < _SOURCE_LOST_MS:
                return
        if self._timeout_ms:
            self._end()
