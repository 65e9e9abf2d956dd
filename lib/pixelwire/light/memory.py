"""Keeps the light's state on flash, so that it comes back after a power cut as it was."""

import json
from binascii import crc32

from ..output import finish_frames
from ..support import const, whole_file
from ..support.clock import ticks_ms, ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table
    from .state import State

FORMAT = 1
NO_STREAMS = 2  # as the file's `lor`
_SETTLE_MS = const(2000)  # a dragged slider is one write
_APART_MS = const(10_000)


class Memory:
    """`start` describes the settings' LEDs and effects. When they change, it starts afresh."""

    def __init__(self, path: str, start: str) -> None:
        self.path, self.start = path, start
        self._changed: "int | None" = None
        self._written = ticks_ms() - _APART_MS
        self._stored: "int | None" = None  # the checksum of what the file holds
        self.foreign = False  # whether the file is of a newer release, and so is left as it is

    def touch(self) -> None:
        self._changed = ticks_ms()

    def keep(self, state: "State", hurry: bool = False) -> None:
        """Write it if it has changed and settled."""
        now = ticks_ms()
        if self._changed is None or self.foreign:
            return
        settled = ticks_since(self._changed, now) >= _SETTLE_MS
        if hurry or settled and ticks_since(self._written, now) >= _APART_MS:
            whole = {"format": FORMAT, "start": self.start, "state": _table(state)}
            text = json.dumps(whole).encode()
            try:
                if crc32(text) != self._stored:
                    self._written = now
                    finish_frames()
                    whole_file.write(self.path, lambda: [text])
                    self._stored = crc32(text)
            except ValueError as error:
                print("The light's state is not kept: %s" % error)
            self._changed = None


def _table(state: "State") -> "Table":
    table = dict(state.look(), transition=state.transition, nl=dict(state.night, on=False))
    table.update(ps=state.preset, pl=state.playlist_id, lor=0 if state.streams else NO_STREAMS)
    if state.playlist:
        table.update(playlist=state.playlist.table(), on=not state.switched_off)
    return table
