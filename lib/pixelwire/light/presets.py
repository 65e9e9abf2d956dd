"""Presets and playlists: where each lies in their file, and what it does to a state.

docs/settings.md has the file's format. As the board writes it, it has one to a line, and they stay
on flash. saving.py changes it, and reads it when it is laid out in any other way.
"""

import json

from ..support import const, json_file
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
_LONGEST_HEAD = const(50)
_SIZES = const(16_384)


def place(start: int, size: int) -> int:
    """As one number, which takes no RAM. Objects would lie all over the heap."""
    return start * _SIZES + whole("a preset's size", size, 1, _SIZES - 1)


class Presets:
    """`revision` counts the changes ever made, which tells clients to fetch them again."""

    def __init__(self, pause: "Callable[[], None]") -> None:
        self.pause = pause
        self.read = False  # whether the following agree with the file
        self.revision, self.fault = 0, ""
        # Each one's place in the file, or else its text.
        self.texts: "dict[int, int | bytes]" = {}
        self.playlists: "list[int]" = []

    def index(self) -> bool:
        """Find each one's line, and say whether the file is just as the board writes it."""
        texts: "dict[int, int | bytes]" = {}
        playlists = []
        try:
            with open(FILE, "rb") as file:
                line = file.readline(_LONGEST_HEAD)
                revision = json.loads(line.decode() + "}}")["revision"]
                at, more = len(line), line == (HEAD % (FORMAT, revision) + "\n").encode()
                while more:
                    self.pause()
                    line = file.readline()  # with a limit, MicroPython takes that much RAM first
                    key, _, text = line.rstrip(b",\n").partition(b":")
                    entry, start = json.loads(text.decode()), at + len(key) + 1
                    number = fields.preset("an id", int(json.loads(key.decode())))
                    if fields.text("n", entry["n"]) != entry["n"]:
                        return False
                    texts[number] = place(start, len(text))
                    playlists += [number] * ("playlist" in entry)
                    at, more = at + len(line), line.endswith(b",\n")
                if not texts or file.read(len(TAIL)) != TAIL[1:]:
                    return False
        except (LookupError, MemoryError, OSError, RuntimeError, TypeError, ValueError):
            return not json_file.exists(FILE)
        self.texts, self.playlists, self.revision = texts, playlists, revision
        return True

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
