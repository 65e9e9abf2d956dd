"""Presets that play in turn."""

import random

from ..support import const
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from . import fields
from .presets import LAST_ID
from .timers import LONGEST_TRANSITION, TENTH_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

_LONGEST_ENTRY = const(864_000)  # a day
_MOST_ENTRIES = const(50)


class Playlist:
    """Made from WLED's `playlist` object, which `table` keeps in checked form."""

    def __init__(self, given: object) -> None:
        write = fields.table("playlist", given)
        listed = fields.row("a playlist's ps", write.get("ps"), _MOST_ENTRIES)
        self._presets = [whole("a playlist's preset", one, 1, LAST_ID) for one in listed]
        if not listed:
            raise ValueError("a playlist needs a preset")
        self.table: "Table" = {
            "ps": self._presets,
            "dur": _spread("dur", write.get("dur", 100), len(listed), 1, _LONGEST_ENTRY),
            "repeat": whole("repeat", write.get("repeat", 0), 0, 255),
            "end": whole("end", write.get("end", 0), 0, 255),
            "r": fields.flag("r", write.get("r", False)),
        }
        if "transition" in write:
            times = _spread("transition", write["transition"], len(listed), 0, LONGEST_TRANSITION)
            self.table["transition"] = times
        self._waiting: "list[int]" = []  # the entries left in this round
        self._rounds = self._began = self._ms = 0

    def due(self) -> bool:
        return ticks_since(self._began, ticks_ms()) >= self._ms

    def skip(self) -> None:
        self._ms = 0

    def advance(self) -> "tuple[int, int | None] | None":
        """The next preset and its transition, or None at the end."""
        table = self.table
        if not self._waiting:
            if table["repeat"] and self._rounds == table["repeat"]:
                return None
            self._waiting = list(range(len(self._presets)))
            self._rounds += 1
        entry = self._waiting.pop(random.randrange(len(self._waiting)) if table["r"] else 0)
        self._began, self._ms = ticks_ms(), table["dur"][entry] * TENTH_MS
        return self._presets[entry], table["transition"][entry] if "transition" in table else None


def _spread(name: str, value: object, count: int, least: int, most: int) -> "list[int]":
    """One number for each entry, from one for all or a list whose last goes for the rest."""
    listed = fields.row(name, value, _MOST_ENTRIES) if isinstance(value, list) else [value]
    if not listed:
        raise ValueError("%s is a number, or a list of them" % name)
    return [whole(name, listed[min(n, len(listed) - 1)], least, most) for n in range(count)]
