"""The light's state, and what a write makes of it. Nothing here touches LEDs or flash."""

from ..support import const
from ..support.checks import whole
from . import fields
from .presets import LAST_ID
from .timers import LONGEST_TRANSITION, night_light

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from .playlist import Playlist
    from .presets import Presets
    from .segments import Editor, Segments

NONE = -1  # in place of a preset's or a playlist's id


class State:
    """A write works on a copy, so one that is refused changes nothing."""

    def __init__(self, editor: "Editor", presets: "Presets", segments: "Segments") -> None:
        self._editor, self._presets, self.segments = editor, presets, segments
        self.on, self.bri, self.transition = True, 255, 7
        self.preset = self.playlist_id = NONE
        self.playlist: "Playlist | None" = None
        self.night: "Table" = {"on": False, "dur": 60, "mode": 1, "tbri": 0}
        self.hold, self.override = False, 0  # of streams: WLED's `live` and `lor`

    def copy(self) -> "State":
        new = State(self._editor, self._presets, self.segments)
        new.on, new.bri, new.transition, new.night = self.on, self.bri, self.transition, self.night
        new.preset, new.playlist_id, new.playlist = self.preset, self.playlist_id, self.playlist
        new.hold, new.override = self.hold, self.override
        return new

    def write(self, write: "Table") -> None:
        """Take a partial state of WLED's. A preset comes first, so that other keys adjust it."""
        number = whole("ps", write.get("ps", NONE), NONE, LAST_ID)
        # A client that puts back a whole state names the preset that it came from.
        if number > 0 and not ("seg" in write and "pl" in write):
            self.recall(number)
        segments, bri = self.segments, self.bri
        self._take_look(write)
        if "seg" in write:
            self.segments = self._editor.write(segments, write["seg"])
        if self.segments != segments:
            self.stop_playlist()
        if (self.segments, self.bri) != (segments, bri):
            self.preset = NONE
        if "nl" in write:
            self.night = night_light(self.night, write["nl"])
        if "playlist" in write and "psave" not in write:
            self.stop_playlist()
            if write["playlist"] != {}:
                self._start(write["playlist"], 0)
        self.hold = fields.flag("live", write.get("live", self.hold), self.hold)
        self.override = whole("lor", write.get("lor", self.override), 0, 2)

    def recall(self, number: int) -> None:
        entry = self._presets[number]
        if "playlist" in entry:
            self._start(entry["playlist"], number)
        else:
            self.stop_playlist()
            self.show(number)

    def show(self, number: int) -> None:
        """Take a preset's look, and leave any playlist running."""
        self.restore(self._presets[number])
        self.preset = number

    def restore(self, entry: "Table") -> None:
        self._take_look(entry)
        if "seg" in entry:
            self.segments = self._editor.restore(entry["seg"])

    def stop_playlist(self) -> None:
        self.playlist, self.playlist_id = None, NONE

    def look(self) -> "Table":
        """What a preset holds."""
        return {"on": self.on, "bri": self.bri, "seg": self._editor.stored(self.segments)}

    def preset_changes(self, write: "Table") -> "dict[int, Table | None]":
        """What `pdel` and `psave` ask of the presets."""
        changes: "dict[int, Table | None]" = {}
        if "pdel" in write:
            number = whole("pdel", write["pdel"], 1, LAST_ID)
            changes[number] = None
            self.preset = NONE if number == self.preset else self.preset
            if number == self.playlist_id:
                self.stop_playlist()
        if "psave" in write:
            number = whole("psave", write["psave"], 1, LAST_ID)
            if "playlist" in write:
                entry: "Table" = {"playlist": self._playable(write["playlist"]).table}
            else:
                entry, self.preset = self.look(), number
                if not fields.flag("ib", write.get("ib", True)):
                    del entry["bri"]
            entry["n"] = fields.text("a preset's name", write.get("n", "")) or "Preset %d" % number
            if write.get("ql"):
                entry["ql"] = fields.text("ql", write["ql"], 8)
            changes[number] = entry
        return changes

    def _take_look(self, write: "Table") -> None:
        bri = fields.level("bri", write.get("bri", self.bri), self.bri)
        self.on = fields.flag("on", write.get("on", self.on or "bri" in write), self.on) and bri > 0
        self.bri = bri or self.bri  # 0 is off, and the light comes back on as it was
        transition = write.get("transition", self.transition)
        self.transition = whole("transition", transition, 0, LONGEST_TRANSITION)

    def _start(self, playlist: object, number: int) -> None:
        self.playlist, self.playlist_id, self.on = self._playable(playlist), number, True

    def _playable(self, given: object) -> "Playlist":
        from .playlist import Playlist

        playlist = Playlist(given)
        for number in set(playlist.table["ps"]):
            if "playlist" in self._presets[number]:
                raise ValueError("a playlist holds presets, and %d is a playlist" % number)
        return playlist
