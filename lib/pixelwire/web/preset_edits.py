"""A POST to /presets.json, which changes presets without showing them. docs/api.md has its form.

A change in several parts waits on flash, since a full set would not fit in a Pico W's RAM.
"""

import json
import os
from binascii import crc32

from ..light import fields, saving
from ..light.presets import MOST_BYTES, compact
from ..light.saving import PARTS, text_of
from ..light.state import NONE
from ..output import finish_frames
from ..support import const, whole_file
from .device import cause, parse
from .http import Refusal, Reply
from .preset_checks import entry_of, labels_of

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..light.light import Light
    from ..light.presets import Presets
    from ..support.json_file import Table
    from .http import Request

    Texts = dict[int, bytes | tuple[int, int] | None]  # as `saving.store` takes them

_KEYS = ("presets", "edit", "replace", "pmt", "more", "after")
_LABELS = ("n", "ql", "pos")


def answer(light: "Light", request: "Request") -> Reply:
    try:
        return Reply(compact(_take(light, parse(request.body))))
    except (TypeError, ValueError) as error:
        raise Refusal(400, cause(error))


def _take(light: "Light", write: "Table") -> "Table":
    presets = light.presets
    _only("the body", write, _KEYS)
    if write.get("pmt", presets.revision + 1) != presets.revision + 1:
        raise ValueError("the presets have been changed from elsewhere meanwhile")
    texts = _parts_before(write["after"]) if "after" in write else {}
    for key, given in fields.table("presets", write.get("presets", {})).items():
        presets.pause()
        try:
            texts[_id(key)] = None if given is None else compact(entry_of(light, given))
        except (TypeError, ValueError) as error:
            raise ValueError("preset %s: %s" % (key, error))
    if fields.flag("more", write.get("more", False)):
        if "edit" in write or "replace" in write:
            raise ValueError("edit and replace go in the last part")
        return {"after": _keep_parts(presets, texts)}
    if fields.flag("replace", write.get("replace", False)):
        texts.update({one: None for one in presets.texts if one not in texts})
    replaced = [one for one in texts if one in presets and _differs(presets, texts, one)]
    _mend_playlists(presets, texts)
    _relabel(presets, texts, fields.table("edit", write.get("edit", {})))
    saving.store(presets, texts)
    _follow(light, replaced)
    if "after" in write:
        os.remove(PARTS)
    return {"success": True, "pmt": presets.revision + 1}


def _only(name: str, table: "Table", keys: "tuple[str, ...]") -> None:
    for key in table:
        if key not in keys:
            raise ValueError("%s takes %s, not %r" % (name, ", ".join(keys), key))


def _id(key: str) -> int:
    return fields.preset("an id", int(key) if key.isdigit() else key)


def _keep_parts(presets: "Presets", texts: "Texts") -> int:
    """Their checksum, which the next part quotes, so that two senders' parts are never mixed."""

    def lines() -> "Iterator[bytes]":
        for which in texts:
            presets.pause()
            yield ("%d:" % which).encode() + text_of(texts[which]) + b"\n"

    sizes = [one[1] if isinstance(one, tuple) else len(one) for one in texts.values() if one]
    if sum(sizes) > MOST_BYTES:
        raise ValueError("presets may take %d bytes" % MOST_BYTES)
    finish_frames()
    whole_file.write(PARTS, lines)
    return _parts()[1]


def _parts() -> "tuple[Texts, int]":
    """Where each lies, and the checksum of all."""
    texts: "Texts" = {}
    at = checksum = 0
    with open(PARTS, "rb") as file:
        for line in file:
            key, _, text = line[:-1].partition(b":")
            texts[int(key.decode())] = (at + len(key) + 1, len(text)) if text else None
            at, checksum = at + len(line), crc32(line, checksum)
    return texts, checksum


def _parts_before(after: object) -> "Texts":
    try:
        texts, checksum = _parts()
        if checksum == after:
            return texts
    except (OSError, ValueError):
        pass
    raise ValueError("the earlier parts are no longer there: start again")


def _after(presets: "Presets", texts: "Texts", which: int) -> "Table":
    """As it will be once `texts` are stored, or empty if it will not be there."""
    if which not in texts:
        return presets[which] if which in presets else {}
    presets.pause()
    return json.loads((text_of(texts[which]) or b"{}").decode())


def _differs(presets: "Presets", texts: "Texts", which: int) -> bool:
    presets.pause()
    return text_of(texts[which]) != presets.text(which)


def _mend_playlists(presets: "Presets", texts: "Texts") -> None:
    """One that is given must be whole. The others lose what has gone, as they do by `pdel`."""
    given = [one for one in texts if "playlist" in _after(presets, texts, one)]
    looks = [one for one in presets.texts if one not in texts and one not in presets.playlists]
    looks += [one for one in texts if texts[one] and one not in given]
    for which in given:
        for preset in _after(presets, texts, which)["playlist"]["ps"]:
            if preset not in looks:
                raise ValueError("playlist %d holds %d, which is no preset" % (which, preset))
    gone = [one for one in texts if one not in looks]
    for which, playlist in saving.playlists_in(presets):
        before = playlist.table()
        for preset in gone:
            if not (preset in given and preset == playlist.end):  # it may end in a playlist
                playlist.drop(preset)
        if which not in texts and playlist.table() != before:
            texts[which] = compact(dict(presets[which], playlist=playlist.table()))


def _relabel(presets: "Presets", texts: "Texts", edits: "Table") -> None:
    renamed = {}
    for key in edits:
        which, edit = _id(key), fields.table("an edit", edits[key])
        _only("an edit", edit, _LABELS)
        entry = _after(presets, texts, which)
        if not entry:
            raise ValueError("there is no preset %d" % which)
        entry.update(labels_of(edit))
        texts[which] = compact(entry)
        if "n" in edit:
            renamed[which] = entry["n"].lower()
    for other in set(presets.texts) | set(texts) if renamed else ():
        name = _after(presets, texts, other).get("n", "")
        if any(which != other and renamed[which] == name.lower() for which in renamed):
            raise ValueError('there is already a preset called "%s"' % name)


def _follow(light: "Light", replaced: "list[int]") -> None:
    """What plays must not go by the name of a preset that is now another."""
    state, presets = light.state, light.presets
    light.version += 1
    if not (state.preset in replaced or state.playlist and replaced):
        return
    if state.preset in replaced:
        state.preset = NONE
    playing, switched_off = state.playlist_id, state.switched_off
    if playing in replaced:
        state.stop_playlist()
        if playing in presets.playlists and presets[playing]["playlist"]["ps"]:
            presets.start(state, presets[playing]["playlist"], playing)
            state.switched_off = switched_off
    for which in replaced:
        if state.playlist and (which not in presets or which in presets.playlists):
            state.playlist.drop(which)
    light.memory.touch()
    light.memory.keep(state, hurry=True)  # before another preset can take one of those ids
