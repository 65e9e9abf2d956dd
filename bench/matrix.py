"""What `changes` measures, on a 16 x 16 matrix with a button."""

from collections.abc import Iterator

from bench import Row, changes
from bench.web import LOOK, STRIP
from web import on_air

_BUTTON = {"button": [{"pin": 15, "press": "toggle"}]}
_SHAPE = {"width": 16, "serpentine": True}
# Guards on figures that miss their targets, which are in docs/performance.md.
_MOST_REFUSED, _MOST_ANSWER_MS, _LEAST_PLAYED = 12, 700, 18


def rows() -> Iterator[Row]:
    files = on_air.files_for("pico-w", 256, LOOK, more=_BUTTON, **_SHAPE, **STRIP)
    yield from changes.rows_on(files, _MOST_REFUSED, _MOST_ANSWER_MS, _LEAST_PLAYED)
