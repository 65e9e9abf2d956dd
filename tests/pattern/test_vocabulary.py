"""What each word means, as the LEDs show it."""

import colorsys
import math

import pytest

from pattern.engines import ArrayPattern, FixedPattern, errors, function_of, matrix
from pixelwire import Strip
from pixelwire.layout import Matrix, Segment
from pixelwire.palette import Palette
from pixelwire.pattern import Pattern, hsv, rgb
from pixelwire_tools.sim import Simulator

KINDS = pytest.mark.parametrize("kind", [Pattern, FixedPattern, ArrayPattern])


def reds(kind, number, width=4, height=1, ms=0):
    view = matrix(width, height)
    made = kind(view, function_of(f"lambda x, y, t: rgb(({number}) / 255, 0, 0)"))
    made.draw(ms)
    assert made.reason is None
    return list(view.buf[::4])


@KINDS
@pytest.mark.parametrize(
    "number, wanted",
    [
        ("wave(x) * 200", [100, 200, 100, 0]),
        ("triangle(x) * 200", [0, 100, 200, 100]),
        ("sin(x * 2 * pi) * 50 + cos(x * 2 * pi) * 20 + 50", [70, 100, 30, 0]),
        ("sqrt(x - 0.5) * 100", [0, 0, 0, 50]),
        ("hypot(x * 12, x * 16)", [0, 5, 10, 15]),
        ("atan2(x - 0.5, -0.25) / pi * 100 + 100", [35, 25, 200, 175]),
        ("floor(x * 4 - 1.5) + 2 + frac(-x) * 100", [0, 76, 52, 28]),
        ("clamp(x * 100, 20, 60)", [20, 25, 50, 60]),
        ("mix(100, 200, x)", [100, 125, 150, 175]),
        ("smoothstep(0, 1, x) * 64", [0, 10, 32, 54]),
        ("exp(x * 4) + (x * 4 - 2) ** 3 + 8", [1, 10, 15, 29]),
        ("(x * 8) % 3 * 10 + (x * 8) // 3", [0, 20, 11, 2]),
        ("(x >= 0.5) * 10 + (x == 0.25) + (20 if x > 0 and not x > 0.6 else 0)", [0, 21, 30, 10]),
        ("led() + canvas_size()[0] * 10 + canvas_size()[1] * 100", [140, 141, 142, 143]),
        ("10 / x", [0, 40, 20, 13]),
        ("10 + 10 / y", [0, 0, 0, 0]),
        ("10 + (x - 0.5) ** 0.5 * 10", [0, 0, 10, 15]),
        ("9 if x == 0 else min((1 / x) ** 4, 99)", [9, 99, 16, 3]),
        ("x * 1000 - 7", [0, 243, 255, 255]),
    ],
)
@pytest.mark.filterwarnings("ignore:overflow")
def test_numbers(kind, number, wanted):
    assert reds(kind, number) == wanted


@KINDS
def test_a_tie_falls_as_exact_arithmetic_has_it(kind):
    assert reds(kind, "floor(x * 10) + (x < 0.1) * 100", 300) == [100] * 30 + [
        i // 30 for i in range(30, 300)
    ]
    assert reds(kind, "column() * 10 + row() + (led() % 3 == 0) * 100", 3, 2) == [
        *(100, 10, 20),
        *(101, 11, 21),
    ]


@KINDS
def test_hsv_is_the_usual_one(kind):
    view = matrix(36, 5, 3)
    kind(view, lambda x, y, t: hsv(x - 3, y + 0.3, 0.8)).draw(0)
    for led in range(180):
        wanted = colorsys.hsv_to_rgb(led % 36 / 36, min(led // 36 / 5 + 0.3, 1), 0.8)
        assert view[led] == pytest.approx([level * 255 for level in wanted], abs=0.7)


@KINDS
@pytest.mark.parametrize(
    "colour, wanted",
    [
        ("ramp([0x0000C8, 0xC80000], x * 4 - 1)", [(0, 0, 200, 0), (200, 0, 0, 0)]),
        ("wheel([(0, 0, 200), (0, 0, 0, 200)], x + 5, 0.5)", [(0, 0, 100, 0), (0, 0, 0, 100)]),
        ("shade(0xC86400, x) + rgb(0, 0, 2, x / 2)", [(0, 0, 255, 0), (100, 50, 255, 64)]),
        ("mix(shade((200, 0, 0)), shade(100), x)", [(200, 0, 0, 0), (100, 0, 50, 0)]),
        ("(hsv(x).green, -1, 1)", [(0, 0, 255, 0), (255, 0, 255, 0)]),
    ],
)
def test_colours(kind, colour, wanted):
    view = matrix(2, 1)
    made = kind(view, function_of(f"lambda x, y, t: {colour}"))
    made.draw(0)
    assert (view[:], made.reason) == (wanted, None)


def test_chance_is_even_and_noise_is_smooth():
    first, second = (reds(Pattern, f"led_random({seed}) * 255", 2000) for seed in (0, 1))
    for tenth in range(10):
        assert 150 < sum(level * 10 // 256 == tenth for level in first) < 250
    for other in (second, first[1:]):
        assert 78 < sum(abs(a - b) for a, b in zip(first, other)) / 2000 < 92  # a third of 255
    hills = reds(Pattern, "noise(x * 20, 0.3, 7.5) * 255", 2000)
    assert max(hills) - min(hills) > 100
    assert max(abs(a - b) for a, b in zip(hills, hills[1:])) <= 4


@KINDS
def test_views_reach_the_wire_and_touch_nothing_else(kind):
    with Simulator() as simulator, Strip("sk6812", 10, data=2) as strip:
        strip.fill(9)
        kind(Segment(strip, 1, 3, reverse=True), lambda x, y, t: rgb(x, t, 0)).draw(1000)
        panel = Matrix(Segment(strip, 4, 8), 2, 2, serpentine=True)
        kind(panel, lambda x, y, t: rgb(x, y, 0, 1)).draw(0)
        strip.show()
        assert simulator.chain("sk6812", 10, 2).colours == [
            *((0, 0, 9), (128, 255, 0), (0, 255, 0), (0, 0, 9)),
            *((0, 0, 0), (128, 0, 0), (128, 128, 0), (0, 128, 0), (0, 0, 9), (0, 0, 9)),
        ]


@KINDS
@pytest.mark.parametrize("count", [24, 1500])
def test_places(kind, count):
    ring = [(math.cos(i * math.tau / count), math.sin(i * math.tau / count)) for i in range(count)]
    view = matrix(count, 1)
    function = function_of("lambda x, y, t: hsv(atan2(y, x) / 2 / pi + t, 1, wave(x * y + t))")
    made = kind(view, function, places=ring)
    for ms in (0, 300):
        made.draw(ms)
        assert (errors(function, view, ms, view.buf, ring), made.reason) == ([], None)


def test_bad_arguments():
    view = matrix(2, 1)
    for words, call in {
        "2 LEDs need as many places, not 1": lambda: Pattern(view, rgb, [(0, 0)]),
        r"a place is \(x, y\) or \(x, y, z\), not 1": lambda: Pattern(view, rgb, [1, 2]),
        "a place's y is a number": lambda: Pattern(view, rgb, [(0, "a")] * 2),
        "a function of x, y and t": lambda: Pattern(view, 5),
        "returns a colour": lambda: Pattern(view, lambda x, y, t: x),
        "sped": lambda: Pattern(view, rgb, sped=1),
        "Strip or a view": lambda: Pattern(Palette("heat"), rgb),
    }.items():
        with pytest.raises((TypeError, ValueError), match=words):
            call()
