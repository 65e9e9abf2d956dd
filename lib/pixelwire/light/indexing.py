"""Reads the file of presets: line by line as the board writes it, or else as a whole."""

import json

from ..support import const, json_file
from ..support.checks import whole
from . import fields
from .presets import FILE, FORMAT, HEAD, TAIL, compact, place

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .presets import Presets

_LONGEST_HEAD = const(50)
_LAST_REVISION = const(1_000_000_000)


def read(presets: "Presets") -> None:
    if not _index(presets):
        _read_whole(presets)
    presets.read = True


def _index(presets: "Presets") -> bool:
    """Find each one's line, and say whether the file is just as the board writes it."""
    texts: "dict[int, int | bytes]" = {}
    playlists = []
    try:
        with open(FILE, "rb") as file:
            line = file.readline(_LONGEST_HEAD)
            revision = json.loads(line.decode() + "}}")["revision"]
            at, more = len(line), line == (HEAD % (FORMAT, revision) + "\n").encode()
            while more:
                presets.pause()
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
    presets.texts, presets.playlists, presets.revision = texts, playlists, revision
    return True


def _read_whole(presets: "Presets") -> None:
    """They are then in RAM, until the next change writes the file anew."""
    texts: "dict[int, int | bytes]" = {}
    playlists = []
    try:
        stored = json_file.read(FILE, FORMAT) or {"presets": {}}
        presets.revision = whole("revision", stored.get("revision", 0), 0, _LAST_REVISION)
        for key, entry in fields.table('"presets"', stored.get("presets")).items():
            number = fields.preset("an id", int(key) if key.isdigit() else key)
            entry = fields.table("preset " + key, entry)
            entry["n"] = fields.text("the name of preset " + key, entry.get("n", key))
            texts[number] = compact(entry)
            playlists += [number] * ("playlist" in entry)
        presets.texts, presets.playlists = texts, playlists
    except (MemoryError, RuntimeError, TypeError, ValueError) as error:
        cause = "it is too large for the RAM" if isinstance(error, MemoryError) else str(error)
        cause = cause if FILE in cause else "%s: %s" % (FILE, cause)
        presets.fault = cause + ". Mend it or remove it, to save presets"
        print("pixelwire: " + presets.fault)
