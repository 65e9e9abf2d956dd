"""What a change of effect costs before its first frame: modules' bodies and the constructor."""

from collections.abc import Iterator

from bench import Row, board_script
from bench.effects import PATTERNS
from pixelwire.effects import NAMES
from rig.images import image, library
from rig.pico import Pico

HELPERS = ("options", "cycle", "base", "flow", "spots", "swarm", "layer", "bars", "font")
BODY_MS, BUILD_MS, PASSING_BYTES = 10, 80, 8500


def rows() -> Iterator[Row]:
    pico = Pico(image("1.28"), library())
    pico.run(board_script("building"))
    for name in HELPERS:
        yield _body(pico, name)
    for name in (name for name in NAMES if name not in PATTERNS):
        yield _body(pico, name)
        title = name.title().replace("_", "")
        (strip_us, strip_bytes), (matrix_us, matrix_bytes) = pico.value(
            f"print(build({name!r}, {title!r}))"
        )
        passing = max(strip_bytes, matrix_bytes)
        yield (
            f"{title}(), 300 LEDs / 16 x 16",
            f"{strip_us / 1000:.0f} / {matrix_us / 1000:.0f} ms, {passing} B in passing",
            f"{BUILD_MS} ms, {PASSING_BYTES} B",
            max(strip_us, matrix_us) <= BUILD_MS * 1000 and passing <= PASSING_BYTES,
        )


def _body(pico: Pico, name: str) -> Row:
    ms = pico.value(f"print(body({name!r}))") / 1000
    return f"the body of {name}.py", f"{ms:.1f} ms", f"{BODY_MS} ms", ms <= BODY_MS
