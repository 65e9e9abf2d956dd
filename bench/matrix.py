"""What `changes` measures, on a 16 x 16 matrix with a button."""

from collections.abc import Iterator

from bench import Row, changes
from bench.web import LOOK, STRIP
from web import on_air

_BUTTON = {"button": [{"pin": on_air.BUTTON, "press": "toggle"}]}
_SHAPE = {"width": 16, "serpentine": True}


def rows() -> Iterator[Row]:
    files = on_air.files_for("pico-w", 256, LOOK, more=_BUTTON, **_SHAPE, **STRIP)
    yield from changes.rows_on(changes.booted(files))
