"""Presets and playlists: where each lies in their file, and what it does to a state.

docs/settings.md has the file's format. As the board writes it, it has one to a line, and they stay
on flash. indexing.py reads it, and saving.py changes it.
"""

import json

from ..support import const
from ..support.checks import whole
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..support.json_file import Table
    from .state import State

FILE = "pixelwire-presets.json"
FORMAT = 1
MOST_BYTES = 8000
HEAD = '{"format":%d,"revision":%d,"presets":{'
TAIL = b"\n}}\n"
_SIZES = const(16_384)


def place(start: int, size: int) -> int:
    """As one number, which takes no RAM. Objects would lie all over the heap."""
    return start * _SIZES + whole("a preset's size", size, 1, _SIZES - 1)


def compact(entry: "Table") -> bytes:
    return json.dumps(entry, separators=(",", ":")).encode()


class Presets:
    """`revision` counts the changes ever made, which tells clients to fetch them again."""

    def __init__(self, pause: "Callable[[], None]") -> None:
        self.pause = pause
        self.read = False  # whether the following agree with the file
        self.revision, self.fault = 0, ""
        # Each one's place in the file, or else its text.
        self.texts: "dict[int, int | bytes]" = {}
        self.playlists: "list[int]" = []

    def __contains__(self, number: int) -> bool:
        return number in self.texts

    def __getitem__(self, number: int) -> "Table":
        if number not in self:
            raise ValueError("there is no preset %r" % (number,))
        self.pause()
        return json.loads(self.text(number).decode())

    def size(self, number: int) -> int:
        text = self.texts[number]
        return len(text) if isinstance(text, bytes) else text % _SIZES

    def text(self, number: int) -> bytes:
        text = self.texts[number]
        if isinstance(text, bytes):
            return text
        with open(FILE, "rb") as file:
            file.seek(text // _SIZES)
            return file.read(text % _SIZES)

    def recall(self, state: "State", which: object) -> None:
        number = fields.choice("ps", which, state.recalled, sorted(self.texts))
        if number in self.playlists:
            self.start(state, self[number]["playlist"], number)
        else:
            state.stop_playlist()
            self.show(state, number)
            state.switched_off = not state.on
        state.recalled = number

    def show(self, state: "State", number: int) -> None:
        """Take a preset's look, and leave any playlist running."""
        entry = self[number]
        try:
            if "playlist" in entry:
                raise ValueError("it is a playlist")
            state.restore(entry)
        except (TypeError, ValueError) as error:
            raise ValueError('preset %d, "%s", cannot be shown: %s' % (number, entry["n"], error))
        state.preset = number

    def start(self, state: "State", given: object, number: int) -> None:
        """Start a playlist, less any of its presets that have gone."""
        from .playlist import Playlist

        playlist = Playlist(given)
        for preset, _, _ in playlist.entries:
            if preset not in self or preset in self.playlists:
                playlist.drop(preset)
        if not playlist.entries:
            raise ValueError("a playlist needs a preset, and none of this one's is there")
        state.playlist, state.playlist_id, state.switched_off = playlist, number, False
