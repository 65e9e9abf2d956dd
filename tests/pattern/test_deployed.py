"""Patterns that deploy compiles: their pictures, what is said of them, and what they load."""

import textwrap
from dataclasses import replace

import pytest

from pixelwire.support import SITE
from pixelwire_tools.deploy import payload
from pixelwire_tools.models import decode
from pixelwire_tools.patterns import boards
from pixelwire_tools.patterns.ahead import Leds
from pixelwire_tools.web import site
from rig import LIB, radio, unix
from rig.images import image
from rig.pico import SLACK_NS, Pico

NATURAL = (LIB.parent / "bench/board/natural.py").read_text()
WORDS = "from pixelwire.pattern import *\n"
PLAYING = """
import os, sys
os.chdir({flash!r})
from pixelwire.effects import create, loader
from pixelwire.layout import Matrix
from pixelwire.pixels import Pixels

def view(width, height=1):
    return Matrix(Pixels(memoryview(bytearray(3 * width * height)), 3), width, height)

def wrong(name, width, height=1, **options):
    '''How many LEDs are not as plain Python draws them, in the worst frame.'''
    ours, theirs = view(width, height), view(width, height)
    made = create(name, ours, **options)
    assert type(made).__name__ == "Precompiled", name
    from pixelwire.pattern.where import Places
    from pixelwire.pattern.plain import Plain
    function = getattr(made._module.file or loader.load(made._module.SOURCE, False), name)
    plain, worst = Plain(function, options, theirs.canvas, Places(theirs.canvas, None)), 0
    for ms in (0, 41, 1234, 20_011, 86_400_123):
        made.draw(ms)
        plain.course.in_bytes = made.in_bytes
        plain.paint(range(len(theirs)), ms)
        plain.course.end()
        gaps = [max([abs(a - b) for a, b in zip(ours[i], theirs[i])]) for i in range(len(ours))]
        worst = max(worst, sum([gap > 3 for gap in gaps]))
    assert made.compiled, name
    return worst
"""


@pytest.fixture
def deploy(tmp_path):
    """For the unix port."""

    def deploy(files, *leds):
        files = {name: textwrap.dedent(text).encode() for name, text in files.items()}
        for name, content in site.files(files, False, boards.Target("x64", leds)).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(content)
        start = PLAYING.format(flash=str(tmp_path))
        return lambda code: unix.run(start + textwrap.dedent(code), tmp_path / SITE)

    return deploy


def test_natural_patterns_and_the_built_in_ones_draw_what_floats_draw(deploy, capsys):
    source = NATURAL.replace("def ", "def own_").replace("own_own_", "own_")
    source = source[: source.index("# Each with its")] + textwrap.dedent("""
        def each_frame(t):
            own_move_balls(t), own_stoke(t), own_hear_bands(t), own_hear_volume(t)
    """)
    run = deploy({"natural.py": source}, Leds(3, 300))
    (warning,) = [line for line in capsys.readouterr().out.splitlines() if "Warning" in line]
    assert "own_trail is not compiled" in warning and "previous()" in warning
    assert not run("""
        names = list(set(loader.deployed_patterns()) - {"own_trail", "own_glitter"})
        assert len(names) == 10
        for name in names + ["pendulums", "fairy_lights", "dissolve"]:
            for leds in (300, 47, 1):
                assert wrong(name, leds) <= 2, (name, leds, wrong(name, leds))
    """)


SEA = """
    from pixelwire.pattern import hsv, ramp, shade, wave
    from ._shapes import swell
    DEPTH: float = 0.8
    def sea(x, y, t, speed=0.4, bands=3, depth: (0, 1) = DEPTH, colour=0x0040FF, flat=False,
            palette="ocean"):
        level = 0.5 if flat else swell(x * bands + y - t * speed)
        return shade(colour, level * depth) * 0.5 + ramp(palette, level) * 0.5
"""
SHAPES = WORDS + "def swell(v): return wave(v) ** 2\n"


def test_every_control_works_on_any_view_with_neither_compiler_nor_vocabulary(deploy):
    run = deploy({"sea.py": SEA, "_shapes.py": SHAPES}, Leds(3, 20, 15), Leds(3, 300))
    assert not run("""
        made = create("Sea", view(20, 15), speed=1.6, colour=(1, 2, 3))
        made.draw(5)
        made.set(palette="heat", flat=True)
        made.draw(9)
        assert not [name for name in sys.modules if name.startswith("pixelwire.pattern")]
        del made
        create("solid", view(1))
        assert not [name for name in sys.modules if "compiled" in name or "patterns." in name]
        for options in (
            {}, {"speed": 0, "bands": 12}, {"depth": 0, "bands": 1}, {"flat": True},
            {"colour": (9, 200, 0), "palette": "heat", "depth": 1},
        ):
            assert wrong("sea", 20, 15, **options) == wrong("sea", 7, 2, **options) == 0, options
            assert wrong("sea", 211, **options) == 0, options
    """)


def test_what_it_was_not_compiled_for_is_compiled_on_the_board_or_raises(deploy):
    run = deploy({"sea.py": SEA, "_shapes.py": SHAPES}, Leds(3, 20))
    assert not run("""
        for leds, bands in ((view(21), 3), (view(4, 2), 3), (view(9), 50)):
            made = create("sea", leds, bands=bands)
            assert type(made).__name__ == "Pattern" and made.compiled
        made = create("sea", view(9))
        for call in (lambda **o: create("sea", view(9), **o), made.set):
            for options in ({"sped": 1}, {"palette": "none"}, {"speed": "fast"}):
                try:
                    call(**options)
                    print("no error", options)
                except (TypeError, ValueError):
                    assert made.options == {}
    """)


def test_a_file_with_state_loads_no_vocabulary_and_survives_outgrowing_its_range(deploy):
    source = """
        from pixelwire.pattern import (
            led,
            previous, rgb,
        )
        levels, frames = [0.0] * 8, 0
        def each_frame(t):
            global frames
            frames += 1
            levels[frames % 8] = 0.5 if frames < 500 else 1e6
        def meter(x, y, t):
            return rgb(levels[led()], previous().red, 0)
    """
    said = deploy({"meter.py": source}, Leds(3, 8))("""
        leds = view(8)
        made = create("meter", leds)
        made.draw(0), made.draw(1)
        assert leds[:4] == [(0, 0, 0), (128, 128, 0), (128, 0, 0), (0, 0, 0)], leds[:4]
        assert "pixelwire.pattern" not in sys.modules
        for ms in range(520):
            made.draw(ms)
        assert leds[:] == [(255, 255, 0)] * 8 and not made.compiled, leds[:]
    """)
    assert said.count("\n") == 1 and "outgrown" in said


def test_globals_that_are_left_to_chance_are_the_boards_own(deploy):
    source = WORDS + "import random\nHUE = random.random()\ndef tint(x, y, t): return hsv(HUE + x)"
    assert not deploy({"tint.py": source}, Leds(3, 8))("assert wrong('tint', 8) == 0")


def test_deploy_runs_nothing_that_needs_more_than_arithmetic(deploy, capsys, tmp_path):
    mark = tmp_path / "mark"
    touching = f"import os\nos.mkdir({str(mark)!r})\nopen({str(mark)!r}, 'w')\nprint('hello')\n"
    sensor = "from machine import ADC\nadc, level = ADC(26), 0\nlevel = 0.0\n"
    deploy(
        {
            "a.py": touching + "def a(x, y, t): return x, 0, 0",
            "b.py": sensor + "def b(x, y, t): return adc.read_u16() / 65535, 0, 0",
            "c.py": sensor + "def c(x, y, t): return level, 0, 0\n"
            "def each_frame(t):\n global level\n level = adc.read_u16() / 65535",
        },
        Leds(3, 8),
    )
    listed, warning = capsys.readouterr().out.splitlines()
    assert listed == "Patterns: a, b, c" and not mark.exists()
    assert warning.startswith("Warning: b is not compiled") and "each_frame" in warning


def test_a_slider_that_decides_the_shape_is_named(deploy, capsys):
    source = "def bars(x, y, t, count=2): return sum(x / 9 for _ in range(count)), 0, 0"
    deploy({"bars.py": source}, Leds(3, 8))
    assert "bars is compiled only for the default of count" in capsys.readouterr().out


def test_an_led_that_divides_by_zero_is_black(deploy):
    source = "def steep(x, y, t): return 0.1 / x, 1, 0"
    assert not deploy({"steep.py": source}, Leds(3, 200))("assert wrong('steep', 200) == 0")


@pytest.mark.parametrize("overlaid", [False, True])
def test_on_a_pico_they_take_turns_on_a_matrix_of_the_settings(monkeypatch, overlaid):
    """Overlaid is how an ESP32 has them."""
    target = payload.pattern_target
    monkeypatch.setattr(
        payload, "pattern_target", lambda *given: replace(target(*given), overlaid=overlaid)
    )
    strip = {"part": "sk6812", "leds": 4, "width": 2, "data": 2, "effect": "none"}
    files = {
        "across.py": b"def across(x, y, t): return x * 0.4, 0, 1",
        "down.py": WORDS.encode() + b"def down(x, y, t): return rgb(0, wave(y / 2) - 0.4, 0)",
    }
    pico = Pico(image("1.28"), radio.deployed("1.28", {"format": 1, "strips": [strip]}, files))
    pico.write(b"\r")
    pico.read_until(b">>> ")
    pictures = {
        "across": [(0, 0, 255), (51, 0, 255)] * 2,
        "down": [(0, 26, 0)] * 2 + [(0, 153, 0)] * 2,
    }
    for name in ("across", "down", "across"):
        assert pico.run(f"play({name!r}, fade_ms=0)") == ""
        with pico.watch(2) as edges:
            pico.advance(60)
        frames = decode("sk6812", 4, edges[2], slack_ns=SLACK_NS).frames
        shown = [frame.colours for frame in frames if frame.addressed == 4][-1]
        assert sum(shown, ()) == pytest.approx(sum(pictures[name], ()), abs=1)
    assert not pico.value("import sys; print('pixelwire.pattern' in sys.modules)")
