"""Presets and playlists, and their file. docs/settings.md has its format."""

import json

from ..console import json_file
from ..support import const
from ..support.checks import whole
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

FILE = "pixelwire-presets.json"
FORMAT = 1
LAST_ID = 250
MOST_PRESETS = 50
_MOST_BYTES = const(8000)  # they are all in RAM, as text


class Presets:
    """`revision` counts the changes ever made, which tells clients to fetch them again."""

    def __init__(self) -> None:
        self._texts: "dict[int, str]" = {}
        self.revision = 0
        self.fault: "str | None" = None
        try:
            self._load(json_file.read(FILE, FORMAT) or {"presets": {}})
        except (TypeError, ValueError) as error:
            cause = str(error) if FILE in str(error) else "%s: %s" % (FILE, error)
            self._texts, self.fault = {}, cause + ". Mend it or remove it, to save presets"
            print("pixelwire: " + self.fault)

    def _load(self, stored: "Table") -> None:
        self.revision = whole("revision", stored.get("revision", 0), 0, 10**9)
        for key, entry in fields.table('"presets"', stored.get("presets")).items():
            number = whole("an id", int(key) if key.isdigit() else key, 1, LAST_ID)
            entry = fields.table("preset " + key, entry)
            entry["n"] = fields.text("the name of preset " + key, entry.get("n", key))
            self._texts[number] = _compact(entry)

    def __contains__(self, number: int) -> bool:
        return number in self._texts

    def __getitem__(self, number: int) -> "Table":
        if number not in self._texts:
            raise ValueError("there is no preset %r" % (number,))
        return json.loads(self._texts[number])

    def names(self) -> "list[tuple[int, str]]":
        return [(number, self[number]["n"]) for number in sorted(self._texts)]

    def named(self, name: str) -> "int | None":
        found = [number for number, known in self.names() if known.lower() == name.lower()]
        return found[0] if found else None

    def free_id(self) -> int:
        return min(number for number in range(1, len(self._texts) + 2) if number not in self._texts)

    def change(self, changes: "dict[int, Table | None]") -> None:
        """Store presets, or with None remove them: on flash first, and all or none."""
        texts = dict(self._texts)
        for number, entry in changes.items():
            texts.pop(number, None)
            if entry:
                texts[number] = _compact(entry)
        if texts == self._texts:
            return
        if self.fault:
            raise ValueError(self.fault)
        full = len(texts) > MOST_PRESETS or sum(map(len, texts.values())) > _MOST_BYTES
        if full and any(changes.values()):
            limits = MOST_PRESETS, _MOST_BYTES
            raise ValueError("presets may number %d and take %d bytes" % limits)
        head = '{"format":%d,"revision":%d,"presets":{' % (FORMAT, self.revision + 1)
        json_file.write(FILE, [head] + _members(texts) + ["\n}}\n"])
        self._texts = texts
        self.revision += 1

    def pieces(self) -> "list[str]":
        """WLED's presets.json, whose first entry is always there and always empty."""
        return ['{"0":{}', "," if self._texts else ""] + _members(self._texts) + ["}"]


def _members(texts: "dict[int, str]") -> "list[str]":
    pieces: "list[str]" = []
    for number in sorted(texts):
        pieces += ['%s\n"%d":' % ("," if pieces else "", number), texts[number]]
    return pieces


def _compact(entry: "Table") -> str:
    return json.dumps(entry, separators=(",", ":"))
