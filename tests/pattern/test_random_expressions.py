"""Compiled patterns give the picture that floats give, at the start and after a day."""

import random
import re

import pytest

from pattern.engines import ArrayPattern, FixedPattern, errors, function_of, matrix
from pattern.expressions import pattern
from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, library, on_a_drive
from rig.pico import Pico

TIMES = (1234, 86_400_777)
WIDTH, HEIGHT = 7, 5
ON_A_BOARD = f"""
import gc
from pixelwire.layout import Matrix
from pixelwire.pattern import *
from pixelwire.pixels import Pixels
view = Matrix(Pixels(memoryview(bytearray({WIDTH * HEIGHT * 4})), 4), {WIDTH}, {HEIGHT})
def pictures(function):
    gc.collect()
    drawn, made = [], Pattern(view, function)
    for ms in {TIMES}:
        made.draw(ms)
        drawn.append(bytes(view.buf) if made.compiled else None)
    return drawn
"""
# Long enough for several loops, with a kept value, a spill and doubtful LEDs.
LONG = (
    "lambda x, y, t: wheel('party', sum([wave(hypot(x - n / 4, y) * n + t * 0.3) for n in range(4)]"
    ") / 4 + noise(x * 3, y, t) * 0.2, 0.3 / (x + y))"
)


def judge(sources, drawn, least=0.85):
    """A pattern may be left to floats, but few are."""
    view, compiled = matrix(WIDTH, HEIGHT), 0
    for source, pictures in zip(sources, drawn, strict=True):
        compiled += None not in pictures
        for ms, picture in zip(TIMES, pictures):
            if picture:
                assert errors(function_of(source), view, ms, picture) == [], (source, ms)
    assert compiled >= least * len(sources)


def sources(shallow, deep, first=0):
    seeds = [(first + n, 1) for n in range(shallow)] + [(first + n, 2) for n in range(deep)]
    return [pattern(*seed) for seed in seeds] + [LONG]


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
@pytest.mark.parametrize("count", [40, pytest.param(1000, marks=pytest.mark.wide)])
def test_on_cpython(kind, count):
    def pictures(source):
        view = matrix(WIDTH, HEIGHT)
        made = kind(view, function_of(source))
        return [made.draw(ms) or (bytes(view.buf) if made.compiled else None) for ms in TIMES]

    chosen = sources(count, count // 2)
    judge(chosen, map(pictures, chosen))


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
@pytest.mark.parametrize(
    "colour", ["ramp('heat', 1.544)", "ramp('heat', wave(x) * 1.9)", "rgb(wave(x) * 0.5 * 3, 0, 0)"]
)
def test_a_factor_with_a_fraction_is_clamped(kind, colour):
    view, function = matrix(WIDTH, HEIGHT), function_of(f"lambda x, y, t: {colour}")
    made = kind(view, function)
    made.draw(0)
    assert made.compiled and errors(function, view, 0, bytes(view.buf)) == []


@pytest.mark.parametrize("kind", [FixedPattern, ArrayPattern])
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_zeros_and_huge_values_never_crash(kind):
    """The engines' stand-ins raise at any access outside a buffer."""
    dice = random.Random(1)
    wild = ("0", "0.0", "1e-12", "-1e-5", "3e4", "-1e9", "1e14", "1e300")
    for seed in range(80):
        source = re.sub(r"\(-?\d\.\d+\)", lambda _: f"({dice.choice(wild)})", pattern(seed, 1))
        made = kind(matrix(WIDTH, HEIGHT), function_of(source))
        for ms in (0, *TIMES):
            made.draw(ms)


def test_on_the_unix_port():
    chosen = sources(100, 60, first=2000)
    judge(chosen, unix.value(f"{ON_A_BOARD}\nprint([pictures(eval(s)) for s in {chosen!r}])"))


@pytest.mark.parametrize(
    "version, count",
    [("1.28", 0)]
    + [
        pytest.param(version, 6, marks=pytest.mark.wide)
        for version in ("1.25", "1.27", "1.28", "pico2", "circuitpython", "pico2-circuitpython")
    ],
)
def test_on_stock_firmware(version, count):
    if "circuitpython" in version:
        board = CircuitPico(image(version), on_a_drive(version))
    else:
        board = Pico(image(version), library())
    board.run(ON_A_BOARD, 900)
    chosen = sources(count, count // 5, first=sum(version.encode()) * count)
    drawn = [board.value(f"print(pictures({source}))", 900) for source in chosen]
    cramped = version == "circuitpython"  # there a Pico has no RAM for the longest patterns
    judge(chosen, drawn, 0.7 if cramped else 0.85)
    if not cramped:
        assert None not in drawn[-1]
