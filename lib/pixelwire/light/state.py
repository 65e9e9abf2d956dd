"""The light's state, and what a write makes of it. Nothing here touches LEDs or flash."""

from ..support import const
from ..support.checks import whole
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table
    from .playlist import Playlist
    from .segments import Editor, Segments

NONE = -1  # in place of a preset's or a playlist's id
UNTIL_RESTART = 2  # as `lor`; 1 is until the stream ends
_NIGHT_LIMITS = (("dur", 1, 255), ("mode", 0, 3), ("tbri", 0, 255))


class State:
    """A write works on a copy, so one that is refused changes nothing."""

    def __init__(self, editor: "Editor", segments: "Segments") -> None:
        self._editor, self.segments = editor, segments
        self.on, self.bri, self.transition = True, 255, 7
        self.switched_off = False  # by the user, and not just by a dark entry of a playlist
        self.preset = self.playlist_id = NONE
        self.recalled = 0  # the last of either, from which "~" steps
        self.playlist: "Playlist | None" = None
        # After `dur` minutes the brightness is `tbri`: at once in mode 0, and else slowly.
        self.night: "Table" = {"on": False, "dur": 60, "mode": 1, "tbri": 0}
        self.streams, self.hold, self.override = True, False, 0  # the last two: `live` and `lor`

    def copy(self) -> "State":
        new = State(self._editor, self.segments)
        new.on, new.bri, new.transition, new.night = self.on, self.bri, self.transition, self.night
        new.preset, new.playlist_id, new.playlist = self.preset, self.playlist_id, self.playlist
        new.streams, new.hold, new.override = self.streams, self.hold, self.override
        new.switched_off, new.recalled = self.switched_off, self.recalled
        return new

    def write(self, write: "Table", shown_bri: int) -> None:
        """Take a partial state of WLED's, but for its presets and playlist."""
        segments, bri, was_on = self.segments, self.bri, self.on
        self._switch(write, shown_bri)
        if "on" in write or "bri" in write:
            self.switched_off = not self.on
        thawed = {number: dict(segments[number], frz=False) for number in segments}
        self.segments = segments = thawed if self.on and not was_on else segments
        if "seg" in write:
            self.segments = self._editor.write(segments, write["seg"])
        if self.segments != segments:
            self.stop_playlist()
        if (self.segments, self.bri) != (segments, bri):
            self.preset = NONE
        if "nl" in write:
            self._set_night_light(fields.table("nl", write["nl"]))
        self.streams = fields.flag("streams", write.get("streams", self.streams), self.streams)
        self.hold = fields.flag("live", write.get("live", self.hold), self.hold)
        self.override = whole("lor", write.get("lor", self.override), 0, UNTIL_RESTART)

    def restore(self, look: "Table") -> None:
        self._switch(look, self.bri)
        if "seg" in look:
            self.segments = self._editor.restore(look["seg"])

    def look(self) -> "Table":
        """What a preset holds."""
        return {"on": self.on, "bri": self.bri, "seg": self._editor.stored(self.segments)}

    def stop_playlist(self) -> None:
        self.playlist, self.playlist_id = None, NONE

    def stop_night_light(self) -> None:
        self.night = dict(self.night, on=False)

    def _switch(self, write: "Table", shown_bri: int) -> None:
        bri = fields.choice("bri", write["bri"], shown_bri) if "bri" in write else self.bri
        self.on = fields.flag("on", write.get("on", self.on or "bri" in write), self.on) and bri > 0
        self.bri = bri or self.bri  # 0 is off, and the light comes back on as it was
        self.transition = fields.fade("transition", write.get("transition", self.transition))

    def _set_night_light(self, write: "Table") -> None:
        self.night = night = dict(self.night)
        night["on"] = fields.flag("nl.on", write.get("on", night["on"]), night["on"])
        for key, least, most in _NIGHT_LIMITS:
            night[key] = whole("nl." + key, write.get(key, night[key]), least, most)
