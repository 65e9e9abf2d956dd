"""Each page in one compressed piece, so that it takes one of the board's few connections."""

import gzip
import json
import re
from collections.abc import Sequence

import rcssmin
import rjsmin

from pixelwire.light.catalogue import PALETTES
from pixelwire.palette import Palette
from pixelwire_tools import resources
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web.shape import Shape

_SWATCHES = 8
_OF_AN_OPTION = ("name", "kind", "default", "low", "high")
_STYLE = re.compile(r'<link rel="stylesheet" href="([^"]+)">')
_SCRIPT = re.compile(r'<script src="([^"]+)"></script>')
_MODULE = re.compile(r'<script type="module" src="([^"]+)"></script>')
_IMPORT = re.compile(r'^import (?:\{[^}]*\} from )?"\./([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_INDENT = re.compile(r"^ +", re.MULTILINE)
_CATALOGUE = '<script id="catalogue" type="application/json">'


def of_the_light(entries: list[Table], shapes: Sequence[Shape]) -> bytes:
    palettes = [{"name": name, "colours": _swatches(name)} for name in PALETTES]
    listed = [_listed(entry) for entry in entries]
    known = {"effects": listed, "palettes": palettes, "strips": [one._asdict() for one in shapes]}
    data = json.dumps(known, separators=(",", ":")).replace("<", r"\u003c")
    html = _whole("page", "page.html").replace(_CATALOGUE, _CATALOGUE + data, 1)
    return gzip.compress(html.encode(), mtime=0)


def of_setup() -> bytes:
    return gzip.compress(_whole("setup", "setup.html").encode(), mtime=0)


def _text(folder: str, file: str) -> str:
    return (resources.folder("firmware") / folder / file).read_text(encoding="utf-8")


def _whole(folder: str, name: str) -> str:
    html = _INDENT.sub("", _text(folder, name))
    html = _STYLE.sub(lambda tag: f"<style>{rcssmin.cssmin(_text(folder, tag[1]))}</style>", html)
    html = _SCRIPT.sub(lambda tag: f"<script>\n{_text(folder, tag[1])}</script>", html)
    return _MODULE.sub(lambda tag: f'<script type="module">{_small(folder, tag[1])}</script>', html)


def _small(folder: str, file: str) -> str:
    return str(rjsmin.jsmin(_joined(folder, file, set())))


def _joined(folder: str, file: str, seen: set[str]) -> str:
    """A module after those that it imports, all in one scope. ESLint checks that none clash."""
    if file in seen:
        return ""
    seen.add(file)
    source = _text(folder, file)
    imported = "".join(_joined(folder, other, seen) for other in _IMPORT.findall(source))
    return imported + _EXPORT.sub("", _IMPORT.sub("", source))


def _listed(entry: Table) -> Table:
    options = [{key: one[key] for key in _OF_AN_OPTION if key in one} for one in entry["options"]]
    return {"id": entry["id"], "name": entry["name"], "options": options}


def _swatches(name: str) -> list[str]:
    if name == PALETTES[0]:
        return []
    palette = Palette(name)
    return ["#" + bytes(palette[n * 255 // (_SWATCHES - 1)]).hex() for n in range(_SWATCHES)]
