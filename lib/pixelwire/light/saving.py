"""Saves and deletes presets and playlists."""

import json

from ..output import finish_frames
from ..support import const, whole_file
from . import fields
from .playlist import Playlist
from .presets import FILE, FORMAT, HEAD, MOST_BYTES, TAIL, compact, place
from .state import NONE

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from ..support.json_file import Table
    from .presets import Presets
    from .state import State

    Entry = (
        Table | bytes | tuple[int, int]
    )  # or its text, or where that starts in PARTS and its size
    Changes = dict[int, Table | None]  # with None, that one is removed

MOST_PRESETS = 50
PARTS = "pixelwire-presets.parts"  # of a change that takes several requests
_LONGEST_LABEL = const(8)


def named(presets: "Presets", name: str) -> "int | None":
    for number in sorted(presets.texts):
        if presets[number]["n"].lower() == name.lower():
            return number
    return None


def id_for(presets: "Presets", name: str) -> int:
    """That of the preset with this name, or one that not even a playlist mentions."""
    taken = set(presets.texts)
    for _, playlist in playlists_in(presets):
        taken.update([entry[0] for entry in playlist.entries] + [playlist.end])
    return named(presets, name) or min(set(range(1, len(taken) + 2)) - taken)


def asked(presets: "Presets", state: "State", write: "Table") -> "Changes":
    """By `pdel` and `psave`."""
    changes: "Changes" = {}
    if "pdel" in write:
        changes = _without(presets, state, fields.preset("pdel", write["pdel"]))
    if "psave" in write:
        name, number = fields.text("a preset's name", write.get("n", "")), write["psave"]
        number = fields.preset("psave", id_for(presets, name) if number is True else number)
        entry = dict(_entry(presets, state, write, number), n=name or "Preset %d" % number)
        if write.get("ql"):
            entry["ql"] = fields.text("ql", write["ql"], _LONGEST_LABEL)
        if number in presets and "pos" in presets[number]:  # its place on the page
            entry["pos"] = presets[number]["pos"]
        changes[number] = entry
    return changes


def text_of(entry: "Entry | None") -> bytes:
    if isinstance(entry, tuple):
        with open(PARTS, "rb") as file:
            file.seek(entry[0])
            return file.read(entry[1])
    return entry if isinstance(entry, bytes) else compact(entry) if entry else b""


def store(presets: "Presets", changes: "Mapping[int, Entry | None]") -> None:
    """On flash first, and all or none. Only one text at a time is in RAM."""
    old, changed = presets.texts, False
    sizes = {number: presets.size(number) for number in old if number not in changes}
    playlists = [number for number in presets.playlists if number not in changes]
    for number in changes:
        presets.pause()
        text = text_of(changes[number])
        changed = changed or text != (presets.text(number) if number in old else b"")
        if text:
            sizes[number] = len(text)
            playlists += [number] * ("playlist" in json.loads(text.decode()))
    if not changed:
        return
    if presets.fault:
        raise ValueError(presets.fault)
    most_bytes = max(MOST_BYTES, sum(map(presets.size, old)))
    if len(sizes) > max(MOST_PRESETS, len(old)) or sum(sizes.values()) > most_bytes:
        raise ValueError("presets may number %d and take %d bytes" % (MOST_PRESETS, MOST_BYTES))
    places: "dict[int, int | bytes]" = {}

    def pieces() -> "Iterator[bytes]":
        before = (HEAD % (FORMAT, presets.revision + 1)).encode()
        at = 0
        for number in sorted(sizes):
            before += ('\n"%d":' % number).encode()
            text = text_of(changes.get(number)) or presets.text(number)
            places[number] = place(at + len(before), len(text))
            yield before + text
            at, before = at + len(before) + len(text), b","
        yield TAIL if sizes else before + TAIL

    presets.read = False  # if this is interrupted, either file may be there
    finish_frames()
    whole_file.write(FILE, pieces)
    presets.texts, presets.playlists = places, playlists
    presets.revision, presets.read = presets.revision + 1, True


def _entry(presets: "Presets", state: "State", write: "Table", number: int) -> "Table":
    if "playlist" not in write:
        entry, state.preset = state.look(), number
        if not fields.flag("ib", write.get("ib", True)):
            del entry["bri"]
        if number == state.playlist_id:
            state.stop_playlist()
        return entry
    playlist = Playlist(write["playlist"])
    if not playlist.entries:
        raise ValueError("a playlist needs a preset")
    for preset, _, _ in playlist.entries:
        if preset not in presets:
            raise ValueError("there is no preset %d" % preset)
        if preset == number or preset in presets.playlists:
            raise ValueError("a playlist holds presets, and %d is a playlist" % preset)
    if number == state.playlist_id:
        state.playlist = playlist
    return {"playlist": playlist.table()}


def _without(presets: "Presets", state: "State", number: int) -> "Changes":
    """It leaves every playlist too, or the next preset with its id would play in its place."""
    changes: "Changes" = {}
    for other, playlist in playlists_in(presets):
        before = playlist.table()
        playlist.drop(number)
        if playlist.table() != before:
            changes[other] = dict(presets[other], playlist=playlist.table())
    changes[number] = None
    state.preset = NONE if number == state.preset else state.preset
    if number == state.playlist_id:
        state.stop_playlist()
    return changes


def playlists_in(presets: "Presets") -> "Iterator[tuple[int, Playlist]]":
    for number in presets.playlists:
        try:
            playlist = Playlist(presets[number]["playlist"])
        except (TypeError, ValueError):
            continue  # one that was damaged by hand plays nothing, and must not block its removal
        yield number, playlist
