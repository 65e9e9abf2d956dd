"""Checks a preset that a client gives whole, and puts it in its stored form."""

from ..light import fields
from ..light.catalogue import FIRST_PATTERN, SOLID
from ..light.playlist import Playlist
from ..support import const
from ..support.checks import LARGEST_SMALL_INT, number, whole
from .device import parse

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..light.light import Light
    from ..light.segments import Editor
    from ..support.json_file import Table

_LONGEST_LABEL = const(8)
_LAST_POSITION = const(9999)
_LONGEST_TEXT = const(64)
_MOST_COLOURS = const(8)


def labels_of(given: "Table") -> "Table":
    labels: "Table" = {}
    if "n" in given:
        labels["n"] = name = fields.text("a preset's name", given["n"])
        if not name.strip():
            raise ValueError("a preset needs a name")
    if "ql" in given:
        labels["ql"] = fields.text("ql", given["ql"], _LONGEST_LABEL)
    if "pos" in given:
        labels["pos"] = whole("pos", given["pos"], 0, _LAST_POSITION)
    return labels


def entry_of(light: "Light", given: object) -> "Table":
    """As `saving` would store it. It may come as text, since a body cannot nest deeply enough."""
    table = parse(given.encode()) if isinstance(given, str) else fields.table("it", given)
    entry = labels_of(dict(table, n=table.get("n", "")))
    if "playlist" in table:
        return dict(entry, playlist=Playlist(table["playlist"]).table())
    if "on" in table:
        entry["on"] = "t" if table["on"] == "t" else fields.flag("on", table["on"])
    if "bri" in table:
        entry["bri"] = whole("bri", table["bri"], 0, 255)
    if "transition" in table:
        entry["transition"] = fields.fade("transition", table["transition"])
    if "seg" in table:
        listed = light.editor.addressed({0: {"sel": True}}, table["seg"])
        entry["seg"] = [_segment(light.editor, *one) for one in listed if one[1].get("stop") != 0]
        if not entry["seg"]:
            raise ValueError("seg needs a segment")
    return entry


def _segment(editor: "Editor", at: int, given: "Table") -> "Table":
    """It may be for LEDs or a pattern that the light lacks now, as any stored preset may."""
    fx, last = given.get("fx", SOLID), LARGEST_SMALL_INT
    name = editor.catalogue.name_of(fx)
    write = dict(given, id=at, start=0, stop=1)
    own = {"start": whole("start", given.get("start", 0), 0, last - 1)}
    if "stop" in given:
        own["stop"] = whole("stop", given["stop"], own["start"] + 1, last)
    pattern: "Table" = {}
    if not name and not isinstance(fx, str):
        raise ValueError("there is no effect %d" % fx)
    if not name or editor.catalogue[name].id >= FIRST_PATTERN:
        pattern["fx"] = name or fields.text("fx", fx, _LONGEST_TEXT)
        options = fields.table("opt", write.pop("opt", {}))
        if options:
            pattern["opt"] = {
                fields.text("opt", key): _option(key, options[key]) for key in options
            }
        write["fx"] = SOLID
    stored = editor.stored(editor.write({}, [write]))[0]
    del stored["stop"]
    stored.update(own)
    return dict(stored, **pattern)


def _option(name: str, value: object) -> object:
    if isinstance(value, str):
        return fields.text(name, value, _LONGEST_TEXT)
    if isinstance(value, list):
        return [fields.colour(name, one) for one in fields.row(name, value, _MOST_COLOURS)]
    if not isinstance(value, bool):
        number(name, value, -LARGEST_SMALL_INT, LARGEST_SMALL_INT)
    return value
