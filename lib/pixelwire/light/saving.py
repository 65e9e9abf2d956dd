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

    Changes = dict[int, Table | None]  # with None, that one is removed

MOST_PRESETS = 50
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


def store(presets: "Presets", changes: "Mapping[int, Table | bytes | None]") -> None:
    """On flash first, and all or none. An entry may be given as its text."""
    old = presets.texts
    new = {n: one if isinstance(one, bytes) else compact(one) for n, one in changes.items() if one}
    if all(new.get(n) == (presets.text(n) if n in old else None) for n in changes):
        return
    if presets.fault:
        raise ValueError(presets.fault)
    sizes = {number: presets.size(number) for number in old if number not in changes}
    sizes.update({number: len(new[number]) for number in new})
    most_bytes = max(MOST_BYTES, sum(map(presets.size, old)))
    if len(sizes) > max(MOST_PRESETS, len(old)) or sum(sizes.values()) > most_bytes:
        raise ValueError("presets may number %d and take %d bytes" % (MOST_PRESETS, MOST_BYTES))
    playlists = [number for number in presets.playlists if number not in changes]
    for number in new:
        presets.pause()
        playlists += [number] * ("playlist" in json.loads(new[number].decode()))
    places: "dict[int, int | bytes]" = {}

    def pieces() -> "Iterator[bytes]":
        before = (HEAD % (FORMAT, presets.revision + 1)).encode()
        at = 0
        for number in sorted(sizes):
            before += ('\n"%d":' % number).encode()
            text = new.get(number) or presets.text(number)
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
