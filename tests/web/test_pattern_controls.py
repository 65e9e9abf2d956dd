"""The controls that a pattern's signature gives it."""

import pytest

from pixelwire_tools.web import effects, site
from web.lights import BLUE, LEDS, lay_out


def options_of(source):
    return effects.patterns({"own.py": source.encode()})[0][0]["options"]


@pytest.mark.parametrize("keyword", ["colour", "color"])
@pytest.mark.parametrize("default", ["0xFF8000", "AMBER", "(255, 128, 0)"])
def test_a_colour_is_a_tuple_before_and_after_one_is_picked(lamp, flash, keyword, default):
    body = f"    r, g, b = {keyword}\n    return r / 255, g / 255, b / 255\n"
    source = f"AMBER = '#ff8000'\ndef own(x, y, t, é=1, {keyword}={default}):\n{body}"
    lay_out(flash, site.files({"own.py": source.replace("é=1", "text='é'").encode()}, web=True))
    lamp.boot().write({"on": True, "tt": 0, "seg": {"fx": "own"}})
    assert lamp.colours() == [(255, 128, 0)] * LEDS
    lamp.write({"tt": 0, "seg": {"col": [BLUE]}})
    assert lamp.colours() == [BLUE] * LEDS


def test_rewritten_defaults_keep_the_lines_numbers():
    source = b"def own(x, y, t, colors=[\n  0xFF0000,\n  'blue'], peak=255):\n    return peak\n"
    lines = effects.patterns({"own.py": source})[1]["own.py"].decode().splitlines()
    names = {}
    exec("\n".join(lines), names)
    assert names["own"].__defaults__ == (((255, 0, 0), (0, 0, 255)), (0, 0, 255))
    assert lines[3] == "    return peak"


@pytest.mark.parametrize(
    ("keyword", "kind", "default", "high"),
    [
        ("pace=SPEED", "number", 0.3, 1.2),
        ("pace: float = 2", "number", 2, 8),
        ("level: (0, 1) = 1", "number", 1, 1),
        ("mode: (0, 3) = 1", "whole", 1, 3),
    ],
)
def test_sliders(keyword, kind, default, high):
    (option,) = options_of(f"SPEED: float = 0.3\ndef own(x, y, t, {keyword}):\n    return 0\n")
    assert (option["kind"], option["default"], option["high"]) == (kind, default, high)
