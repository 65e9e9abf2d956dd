"""Presets that play in turn."""

import random

from ..support import const
from ..support.checks import whole
from ..support.clock import Countdown
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table

    Entry = tuple[int, int, int | None]  # a preset, and its tenths to stay and to fade in

_LONGEST_ENTRY = const(864_000)  # a day
_MOST_ENTRIES = const(50)


class Playlist:
    """Made from WLED's `playlist` object, which `table` gives back in checked form."""

    def __init__(self, given: object) -> None:
        write = fields.table("playlist", given)
        listed = fields.row("a playlist's ps", write.get("ps"), _MOST_ENTRIES)
        self.entries: "list[Entry]" = []
        for place, preset in enumerate(listed):
            stay = whole("dur", _for(place, "dur", write.get("dur", 100)), 0, _LONGEST_ENTRY)
            fade = None
            if "transition" in write:
                fade = fields.fade("transition", _for(place, "transition", write["transition"]))
            self.entries.append((fields.preset("a playlist's preset", preset), stay, fade))
        self._repeat = whole("repeat", write.get("repeat", 0), 0, 255)
        self.end = whole("end", write.get("end", 0), 0, 255)
        self._shuffled = fields.flag("r", write.get("r", False))
        self._waiting: "list[Entry]" = []  # in this round
        self._rounds = 0
        self._stay: "Countdown | None" = Countdown(0)  # with none, until it is skipped

    def table(self) -> "Table":
        presets, stays, fades = [[entry[part] for entry in self.entries] for part in range(3)]
        table = {"ps": presets, "dur": stays, "repeat": self._repeat, "end": self.end}
        table["r"] = self._shuffled
        return dict(table, transition=fades) if fades and None not in fades else table

    def drop(self, preset: int) -> None:
        self.entries = [entry for entry in self.entries if entry[0] != preset]
        self._waiting = [entry for entry in self._waiting if entry[0] != preset]
        self.end = 0 if self.end == preset else self.end

    def due(self) -> bool:
        return self._stay is not None and not self._stay.left_ms()

    def skip(self) -> None:
        self._stay = Countdown(0)

    def advance(self) -> "Entry | None":
        """The next entry, or None at the end."""
        if not self._waiting:
            if not self.entries or self._repeat and self._rounds == self._repeat:
                return None
            self._waiting = list(self.entries)
            self._rounds += 1
        entry = self._waiting.pop(random.randrange(len(self._waiting)) if self._shuffled else 0)
        self._stay = Countdown(entry[1] * fields.TENTH_MS) if entry[1] else None
        return entry


def _for(place: int, name: str, value: object) -> object:
    """An entry's number, from one for all or a list whose last goes for the rest."""
    listed = fields.row(name, value, _MOST_ENTRIES) if isinstance(value, list) else [value]
    if not listed:
        raise ValueError("%s is a number, or a list of them" % name)
    return listed[min(place, len(listed) - 1)]
