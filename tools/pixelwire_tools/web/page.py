"""Each page in one compressed piece, so that it takes one of the board's few connections."""

import gzip
import json
import re
from collections.abc import Sequence

from pixelwire.light.catalogue import PALETTES
from pixelwire.palette import Palette
from pixelwire_tools import resources
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web.shape import Shape

_SWATCHES = 12
_STYLE = re.compile(r'<link rel="stylesheet" href="([^"]+)">')
_SCRIPT = re.compile(r'<script src="([^"]+)"></script>')


def of_the_light(entries: list[Table], shapes: Sequence[Shape]) -> bytes:
    palettes = [{"name": name, "colours": _swatches(name)} for name in PALETTES]
    listed = [{key: entry[key] for key in ("id", "name", "options")} for entry in entries]
    known = {"effects": listed, "palettes": palettes, "strips": [one._asdict() for one in shapes]}
    data = json.dumps(known, separators=(",", ":")).replace("<", r"\u003c")
    html = _whole("page", "page.html").replace("<script>", f"<script>const CATALOGUE = {data};", 1)
    return gzip.compress(html.encode(), mtime=0)


def of_setup() -> bytes:
    return gzip.compress(_whole("setup", "setup.html").encode(), mtime=0)


def _whole(folder: str, name: str) -> str:
    def text(file: str) -> str:
        return (resources.folder("firmware") / folder / file).read_text(encoding="utf-8")

    html = _STYLE.sub(lambda link: f"<style>\n{text(link[1])}</style>", text(name))
    return _SCRIPT.sub(lambda script: f"<script>\n{text(script[1])}</script>", html)


def _swatches(name: str) -> list[str]:
    if name == PALETTES[0]:
        return []
    palette = Palette(name)
    return ["#" + bytes(palette[n * 255 // (_SWATCHES - 1)]).hex() for n in range(_SWATCHES)]
