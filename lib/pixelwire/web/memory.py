"""Keeps the light's state on flash, so that it comes back after a power cut as it was."""

import json

from ..console import json_file
from ..console.settings import STATE_FILE
from ..support import const
from ..support.clock import ticks_ms, ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

FORMAT = 1
_SETTLE_MS = const(2000)  # a dragged slider is one write
_APART_MS = const(10_000)


class Memory:
    """`start` describes the settings' LEDs and effects. When they change, it starts afresh."""

    def __init__(self, start: str) -> None:
        self._start = start
        self._changed: "int | None" = None
        self._written = ticks_ms() - _APART_MS
        self._stored: "Table | None" = None

    def recall(self) -> "Table | None":
        stored = json_file.read(STATE_FILE, FORMAT)
        self._stored = (
            stored.get("state") if stored and stored.get("start") == self._start else None
        )
        return self._stored

    def touch(self) -> None:
        self._changed = ticks_ms()

    def due(self, hurry: bool = False) -> bool:
        if self._changed is None:
            return False
        now = ticks_ms()
        settled = ticks_since(self._changed, now) >= _SETTLE_MS
        return hurry or settled and ticks_since(self._written, now) >= _APART_MS

    def keep(self, state: "Table") -> None:
        self._changed = None
        if state != self._stored:
            self._written = ticks_ms()
            whole = {"format": FORMAT, "start": self._start, "state": state}
            json_file.write(STATE_FILE, [json.dumps(whole)])
            self._stored = state
