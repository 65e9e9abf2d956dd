"""A compiled pattern follows whatever changes, or says why it is left to floats."""

import textwrap

import numpy
import pytest

from pattern.engines import ArrayPattern, FixedPattern, errors, function_of, matrix
from pixelwire import compiled
from pixelwire.pattern import Pattern, hsv, hypot, wave
from pixelwire.pattern.compiler import viper
from rig import unix

PRELUDE = """
import math, random
from pixelwire.pattern import *
from pixelwire.pattern.where import Places
from pixelwire.pattern.plain import Plain
from pixelwire.pixels import Pixels

strip = Pixels(memoryview(bytearray(3 * 150)), 3)

def agrees(pattern, function, ms=500):
    pattern.draw(ms)
    drawn = bytes(strip.buf)
    Plain(function, pattern.options, strip.canvas, Places(strip.canvas, None)).paint(range(150), ms)
    return max([abs(a - b) for a, b in zip(drawn, strip.buf)]) <= 3
"""


def run(code):
    """On the unix port, whose operators and errors are a board's."""
    return unix.run(PRELUDE + textwrap.dedent(code))


def test_options_change_without_a_compile():
    assert not run("""
        def tide(x, y, t, speed=1, scale=1, palette="heat", colour=0, sharp=1):
            swell = wave(x * scale - t * speed) ** sharp
            return ramp(palette, swell) * 0.5 + shade(colour, swell) * 0.5

        colours = [0xFF0000, (0, 0, 255)]
        pattern = Pattern(strip, tide, scale=2.0, sharp=1.5)
        for options in (
            {}, {"speed": 500.5}, {"speed": 0}, {"scale": -20}, {"scale": 0.01}, {"sharp": 3},
            {"palette": "ice"}, {"palette": colours}, {"colour": (1, 200, 3)}, {"scale": 3},
        ):
            pattern.set(**options)
            assert agrees(pattern, tide), options
        colours[0] = 0x00FF00
        pattern.options["speed"] = 2
        assert agrees(pattern, tide)
        assert pattern._driver.compiles <= 2, pattern._driver.compiles
        try:
            pattern.set(speed=9, palette="none")
        except ValueError:
            assert pattern.options["speed"] == 2
        else:
            print("no error")
    """)


def test_globals_closures_and_objects_are_followed_in_every_branch():
    assert not run("""
        class Knob:
            turn = 0.25
        dot, levels, knob, mode = 3, [0.5], Knob(), "a"

        def make():
            blue = 0.0
            def lamp(x, y, t):
                if led() == dot:
                    return rgb(levels[0], 0, blue)
                return hsv(knob.turn + x) if mode == "a" else rgb(max(x, 0.5), 0, 0)
            def turn(to):
                nonlocal blue
                blue = to
            return lamp, turn

        lamp, turn = make()
        pattern = Pattern(strip, lamp)
        for frame in range(120):
            dot, levels[0], knob.turn, mode = frame, frame / 90, frame * 0.3, "ab"[frame // 7 % 2]
            turn(frame % 3 / 2)
            assert agrees(pattern, lamp), frame
        assert pattern.compiled
    """)


def test_time_as_a_float_serves_math_and_lists():
    assert not run("""
        def flag(x, y, t):
            return shade([0xFF0000, 0x00FF00][int(t) % 2], x * math.sin(t) ** 2)

        pattern = Pattern(strip, flag)
        pattern.pure = True
        for ms in range(0, 9000, 70):
            assert agrees(pattern, flag, ms)
        assert pattern.compiled
    """)


@pytest.mark.parametrize(
    "body, advice",
    [
        ("return hsv(sum([0.1 for n in range(led() % 3)]))", "the length of a loop"),
        ("return hsv(abs(complex(x, y)))", "calls complex"),
        ("return hsv(x * 1e30 * 1e30 * 1e300)", "below 1e15"),
        ("return hsv(wave(x) * 1e7)", "32 bits"),
        ("return hsv(x if isinstance(x, float) else x + 0.5)", "isinstance"),
        ("global calls; calls += 1; return hsv(x)", "changes calls"),
        ("seen.append(x); return hsv(x)", "changes seen"),
        ("x > 0.9 and seen.append(x); return hsv(x)", "changes seen"),
    ],
)
def test_what_cannot_be_compiled_plays_with_one_line(body, advice):
    printed = run(f"""
        calls, seen = 0, []
        def odd(x, y, t):
            {body}
        pattern = Pattern(strip, odd)
        assert (calls, seen) == (0, [])
        assert agrees(pattern, odd) and agrees(pattern, odd, 900) and not pattern.compiled
    """)
    assert printed.count("\n") == 1
    assert "plays odd slowly" in printed
    assert advice in printed


def test_a_count_of_leds_stays_in_step_when_an_option_is_set():
    assert "changes calls" in run("""
        calls = -1
        def counting(x, y, t, level):
            global calls
            calls += 1
            return rgb(calls % 150 == 0, level, 0)
        pattern = Pattern(strip, counting, level=1)
        pattern.set(level=0)
        pattern.draw(0)
        assert strip[:2] == [(255, 0, 0), (0, 0, 0)]
    """)


def test_firmware_that_cannot_be_looked_into_plays_plain_python():
    printed = run("""
        import sys
        sys.modules["uctypes"] = object()
        glow = lambda x, y, t: hsv(x + t)
        pattern = Pattern(strip, glow)
        assert agrees(pattern, glow) and not pattern.compiled
        pattern.pure = True
        assert agrees(pattern, glow) and not pattern.compiled
    """)
    assert printed.count("\n") == 1 and "does not show a function's code" in printed


@pytest.mark.parametrize(
    "level, advice",
    [
        ("heapq.heapify(levels) or levels[0]", "calls heapify"),
        ("remembered(speed)", "changes cache"),
        ("average()", "all of levels"),
        ("imported(x)", "import"),
    ],
)
def test_pure_compiles_what_cannot_be_shown_to_keep_no_state(level, advice):
    printed = run(f"""
        import heapq
        levels, cache = [0.5] * 200, {{}}
        def remembered(speed):
            cache[speed] = speed / 9
            return cache[speed]
        def average():
            return sum(level * level for level in levels) / len(levels)
        def imported(x):
            from math import sin
            return sin(x)
        def meter(x, y, t, speed=1):
            return rgb({level}, x * speed, 0)
        pattern = Pattern(strip, meter)
        assert agrees(pattern, meter) and not pattern.compiled
        pattern.pure = True
        for speed in (1, 3):
            pattern.set(speed=speed)
            assert agrees(pattern, meter) and pattern.compiled
    """)
    assert printed.count("\n") == 1 and advice in printed


def test_pure_does_not_call_once_a_helper_that_asks_for_its_led():
    assert "changes cache" in run("""
        cache = {}
        def place():
            cache[0] = 0
            return led() / 150
        glow = lambda x, y, t: rgb(place(), 0, 0)
        pattern = Pattern(strip, glow)
        pattern.pure = True
        assert agrees(pattern, glow) and not pattern.compiled
    """)


def test_print_is_called_once_in_each_frame():
    printed = run("""
        pattern = Pattern(strip, lambda x, y, t: print("at", t) or hsv(x))
        print("begun")
        pattern.draw(500), pattern.draw(1500)
    """)
    assert printed.endswith("begun\nat 0.5\nat 1.5\n")


def test_no_compiler_stays_behind_a_pattern_that_compiles_or_one_that_does_not():
    run("""
        import gc, sys
        def make(level, colours):
            return lambda x, y, t: shade(colours[led() % 2], math.sqrt(x) * level)
        def held():
            gc.collect()
            return gc.mem_alloc()
        functions = make(0.5, ["red", "blue"]), lambda x, y, t: hsv(abs(complex(x, y)))
        Pattern(strip, functions[0]).draw(0)
        before, patterns = held(), [Pattern(strip, function) for function in functions]
        assert [pattern.compiled for pattern in patterns] == [True, False]
        assert [name[27:] for name in sys.modules if "compiler." in name] == ["driver"]
        assert held() - before < 25_000, held() - before
    """)


def test_an_option_can_bring_a_pattern_back_from_floats():
    printed = run("""
        def bands(x, y, t, count):
            return hsv(sum([wave(x * n) / count for n in range(count)]))
        pattern = Pattern(strip, bands, count=800)
        pattern.set(count=2)
        assert agrees(pattern, bands) and pattern.compiled
    """)
    assert printed.count("\n") == 1


@pytest.mark.parametrize(
    "colour",
    [
        "hsv(x - t * 7.3, 1, wave(t * (1 + led_random()) + x * t))",
        "rgb(clamp(t * 0.1 - x), t > x, led_random(t * (0.5 + led_random())))",
        "ramp('heat', noise(x * 5, t * 3)) * smoothstep(t, t + 1, x * 9)",
    ],
)
def test_time_holds_for_a_month_and_through_the_wrap_of_a_players_clock(colour):
    view, function = matrix(30, 1), function_of(f"lambda x, y, t: {colour}")
    made = FixedPattern(view, function)
    for given, meant in (
        *((ms, ms) for ms in (2500, 30 * 86_400_000 + 7, 2**29 - 9)),
        (8, 2**29 + 8),
        (8, 2**29 + 8),
        (3, 3),
    ):
        made.draw(given)
        assert (errors(function, view, meant, view.buf), made.reason) == ([], None)


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
def test_phases_keep_time_within_and_between_laps(kind):
    function = function_of("lambda x, y, t: hsv(x - t * 97.3) * wave(column() * t * 3.1)")
    view, wanted = matrix(30, 1), matrix(30, 1)
    made = kind(view, function)
    for ms in (0, 1, 300, 511, 512, 1023, 86_400_511, 86_400_001):
        made.draw(ms)
        Pattern(wanted, function).draw(ms)
        assert max(abs(a - b) for a, b in zip(view.buf, wanted.buf)) <= 3 and made.compiled


def test_a_frame_in_which_only_time_has_changed_calls_nothing_and_allocates_nothing():
    assert not run("""
        import micropython
        speed = 0.3
        def tide(x, y, t, scale):
            return hsv(wave(x * scale - t * speed))
        pattern = Pattern(strip, tide, scale=2)
        pattern.draw(0)
        pattern.draw(1)
        micropython.heap_lock()
        pattern.draw(400)
        micropython.heap_unlock()
        drawn = bytes(strip.buf)
        assert agrees(pattern, tide, 400) and pattern.compiled
        pattern.draw(400)
        assert bytes(strip.buf) == drawn
    """)


def test_arrays_are_shorter_where_long_ones_do_not_fit(monkeypatch):
    zeros, refused = numpy.zeros, []

    def small_gaps(size, dtype):
        if size > 60:
            refused.append(size)
            raise MemoryError
        return zeros(size, dtype)

    monkeypatch.setattr(numpy, "zeros", small_gaps)
    view = matrix(23, 9)
    pattern = ArrayPattern(view, ripples)
    pattern.draw(1234)
    assert refused == [207, 104] and pattern.compiled
    assert errors(ripples, view, 1234, view.buf) == []


def ripples(x, y, t):
    return hsv(wave(hypot(x - 0.3, y) * 2 + t) + y, 1, 0.4 + x / 2)


@pytest.mark.parametrize("batch", [1, 3, 7, 10, 35])
def test_a_batch_may_start_and_stop_anywhere_in_a_row(monkeypatch, batch):
    monkeypatch.setattr(compiled, "_BATCH", batch)
    view = matrix(7, 5)
    pattern = FixedPattern(view, ripples)
    pattern.draw(1234)
    assert pattern.compiled
    assert errors(ripples, view, 1234, view.buf) == []


def test_it_compiles_with_no_room_to_keep_what_is_still(monkeypatch):
    refused = []

    def small_gaps(size=0):
        if size > 100:
            refused.append(size)
            raise MemoryError
        return bytearray(size)

    monkeypatch.setattr(viper, "bytearray", small_gaps, raising=False)
    view = matrix(7, 5)
    pattern = FixedPattern(view, ripples)
    for ms in (0, 1234):
        pattern.draw(ms)
    assert refused and pattern.compiled
    assert errors(ripples, view, 1234, view.buf) == []
