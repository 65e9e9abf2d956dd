"""Colours in any form, state, chance and tables, on every engine."""

import importlib
import sys

import pytest

from pattern.engines import ArrayPattern, FixedPattern, function_of, matrix, with_source
from pixelwire import Strip
from pixelwire.pattern import Pattern, hsv, led, previous, rgb, z
from pixelwire_tools.sim import Simulator
from rig import ROOT, unix

KINDS = pytest.mark.parametrize("kind", [Pattern, FixedPattern, ArrayPattern])
FOLDERS = ROOT / "bench/board", ROOT / "tests/pattern"
JUDGING = """
from pixelwire.layout import Matrix
from pixelwire.pattern.where import Places
from pixelwire.pattern.plain import Plain
from pixelwire.pixels import Pixels

def refused(module, kind):
    found = []
    for name, each_frame in module.ALL:
        ours, theirs = [Matrix(Pixels(memoryview(bytearray(900)), 3), 20, 15) for _ in "ab"]
        made = kind(ours, getattr(module, name))
        made.each_frame = each_frame
        plain = Plain(getattr(module, name), {}, theirs.canvas, Places(theirs.canvas, None))
        for ms in (0, 31, 777, 2503, 9107):
            made.draw(ms)
            plain.course.in_bytes = made._course.in_bytes
            plain.paint(range(300), ms)
            plain.course.end()
            wrong = sum([abs(a - b) > 3 for a, b in zip(ours.buf, theirs.buf)])
            assert wrong <= 3 or name in ("glitter", "own_trail"), (name, ms, wrong)
        found += [name] * (not made.compiled)
    return found
"""
REFUSED = {"natural": ["own_trail"], "assorted": ["mandelbrot"]}


@pytest.mark.parametrize("name", REFUSED)
def test_patterns_as_first_written_on_the_unix_port(name):
    code = f"{JUDGING}\nimport {name}, pixelwire.pattern as p\nprint(refused({name}, p.Pattern))"
    assert unix.value(code, *FOLDERS) == REFUSED[name]


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
@pytest.mark.parametrize("name", REFUSED)
def test_patterns_as_first_written_in_32_bits(kind, name, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, *map(str, FOLDERS)])
    names = {}
    exec(JUDGING, names)
    assert names["refused"](importlib.import_module(name), kind) == REFUSED[name]


@KINDS
@pytest.mark.parametrize(
    "colour, wanted",
    [
        ("(128, 64, 0)", [(128, 64, 0)] * 3),
        ("0", [(0, 0, 0)] * 3),
        ("'red' if led() else 0x0102", [(0, 1, 2), (255, 0, 0), (255, 0, 0)]),
        ("colour", [(255, 1, 0)] * 3),
        ("(1, 0, 1)", [(255, 0, 255)] * 3),
        ("(led() % 2, led() > 0, 0)", [(0, 0, 0), (255, 255, 0), (0, 255, 0)]),
        ("(0.2, 1, 2.0)", [(51, 255, 255)] * 3),
        ("(led(), 0, 1)", [(0, 0, 1), (1, 0, 1), (2, 0, 1)]),
        ("[(1, 1, 0), (0.2, 0, 0), colour][led()]", [(1, 1, 0), (51, 0, 0), (255, 1, 0)]),
        ("colour if led() == 2 else (1, 0, 0)", [(1, 0, 0), (1, 0, 0), (255, 1, 0)]),
        ("(int(t * 99), 0, 0)", [(1, 0, 0)] * 3),
    ],
)
def test_any_colour_reaches_the_leds_on_one_scale(kind, colour, wanted):
    with Simulator() as simulator, Strip("sk6812", 3, data=2) as strip:
        made = kind(strip, function_of(f"lambda x, y, t, colour=(255, 1, 0): {colour}"))
        made.draw(15)
        strip.show()
        assert (simulator.chain("sk6812", 3, 2).colours, made.reason) == (wanted, None)


@KINDS
def test_a_scale_that_shows_late_changes_for_all_leds_at_once(kind):
    view = matrix(3, 1, 3)
    made = kind(view, function_of("lambda x, y, t: (1, led() * (t > 99), 0)"))
    assert made.draw(0) or view[:] == [(255, 0, 0)] * 3
    assert made.draw(100_000) or view[:] == [(1, 0, 0), (1, 1, 0), (1, 2, 0)]
    assert made.reason is None


@KINDS
def test_a_trail_reaches_black_and_a_kept_colour_stays(kind):
    def trail(x, y, t):
        if t == 0:
            return (200, 31, 2)
        return previous() * 0.99 if led() else previous()

    view = matrix(2, 1, 3)
    made = kind(view, trail)
    for ms in range(201):
        made.draw(ms)
        view.fill(9) if ms == 7 else None  # the last frame is the pattern's own
    assert (view[:], made.reason) == ([(200, 31, 2), (0, 0, 0)], None)


@KINDS
def test_z_is_the_third_number_of_a_place(kind):
    view = matrix(3, 1, 3)
    made = kind(view, lambda x, y, t: rgb(x, y, z()), [(0, 1, 0.2), (1, 0), (0, 0, 1)])
    made.draw(0)
    assert (view[:], made.reason) == ([(0, 255, 51), (255, 0, 0), (0, 0, 255)], None)


@KINDS
def test_each_frame_of_the_file_comes_first_and_may_make_the_globals(kind):
    names = {}
    source = """
times = []
def each_frame(t):
    global level
    times.append(t)
    level = t / 10
def lamp(x, y, t):
    return level, 0, 0
"""
    exec(with_source(source), names)
    view = matrix(1, 1, 3)
    made = kind(view, names["lamp"])
    shown = [made.draw(ms) or view[0][0] for ms in (2000, 4000)]
    assert (shown, names["times"], made.reason) == ([51, 102], [2, 4], None)


@KINDS
@pytest.mark.parametrize(
    "index, error",
    [("led()", IndexError), ("-led() - 1", IndexError), ("led() / 2 if led() else 0", TypeError)],
)
def test_a_bad_index_raises_as_in_plain_python(kind, index, error):
    made = kind(matrix(4, 1), function_of(f"lambda x, y, t, row=[0, 1, 0]: hsv(row[{index}])"))
    assert made.reason is None
    with pytest.raises(error):
        made.draw(0)


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
def test_a_table_changes_with_no_new_compile(kind):
    levels, view = [0] * 4, matrix(4, 1, 3)
    made = kind(view, lambda x, y, t: rgb(levels[led()] / 255, 0, 0))
    for frame in range(200):
        levels[frame % 4] = frame if frame % 2 else frame + 0.25
        made.draw(frame)
        assert [colour[0] for colour in view[:]] == list(map(int, levels))
    assert made._driver.compiles == 1


@KINDS
def test_random_is_even_and_new_for_each_led_draw_and_frame(kind):
    import random

    random.seed(4)
    view = matrix(2000, 1, 3)
    made = kind(view, lambda x, y, t: rgb(random.random(), random.uniform(0, 1), 0))
    first, second = (made.draw(0) or bytes(view.buf) for _ in "ab")
    reds = first[::3]
    for tenth in range(10):
        assert 150 < sum(level * 10 // 256 == tenth for level in reds) < 250
    for other in (first[1::3], second[::3], reds[1:]):
        assert 78 < sum(abs(a - b) for a, b in zip(reds, other)) / 2000 < 92  # a third of 255
    assert made.reason is None


def test_a_computer_without_the_source_plays_it_and_says_nothing(capsys):
    view = matrix(1, 1, 3)
    Pattern(view, eval("lambda x, y, t: hsv(0)", {"hsv": hsv})).draw(0)
    assert view[0] == (255, 0, 0) and capsys.readouterr().out == ""


def test_a_lack_of_stack_or_ram_is_named_and_leaves_no_compiler_behind():
    said = unix.run("""
        import sys
        from pixelwire.pattern import Pattern, compiler, hsv
        from pixelwire.pixels import Pixels
        for error in ImportError("no module named 'pixelwire.pattern.words'"), MemoryError():
            class Starved(Pattern):
                def _backend(self, graph, plain):
                    raise error
            Starved(Pixels(memoryview(bytearray(9)), 3), lambda x, y, t: hsv(x)).draw(0)
            assert not [name for name in sys.modules if name.endswith(("reader", "graph"))]
    """)
    assert ["stack" in line for line in said.splitlines()] == [True, False] and "RAM" in said
