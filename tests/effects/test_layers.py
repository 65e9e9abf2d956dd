"""The effects that are made of layers."""

import math
import random

import pytest

from pixelwire import effects
from pixelwire.effects.cycle import SWING, TURN, WAVE, swing
from pixelwire.effects.layer import bearing, distance
from pixelwire.layout import Matrix
from pixelwire.noise import SHUFFLE


def test_distance_and_bearing_agree_with_floats():
    rng = random.Random(1)
    for _ in range(500):
        x, y = rng.randint(-TURN, TURN), rng.randint(-TURN, TURN)
        assert distance(x, y) == pytest.approx(math.hypot(x, y), rel=0.003, abs=40)
        assert bearing(x, y) / TURN == pytest.approx(math.atan2(y, x) / math.tau, abs=0.001)


def test_the_sun_rises_once_and_the_day_outlasts_the_clock(pixels):
    strip = pixels(20)
    sunrise = effects.Sunrise(strip, 600_000)
    times = (0, 120_000, 300_000, 600_000, 200_000_000, 400_000_000, 5)
    light = [sunrise.draw(ms) or sum(strip.buf) for ms in times]
    assert light[0] < light[3] / 10 and light[:4] == sorted(light[:4])
    assert light[4:] == pytest.approx([light[3]] * 3, rel=0.05)


def test_the_kaleidoscope_has_four_mirrors(pixels):
    matrix = Matrix(pixels(64), 8, 8)
    effects.Kaleidoscope(matrix).draw(1234)
    for x in range(8):
        for y in range(8):
            assert matrix[x, y] == matrix[7 - x, y] == matrix[x, 7 - y] == matrix[y, x]
    assert len(set(matrix)) > 3


def test_a_block_lands_where_it_then_stays(pixels):
    strip = pixels(50)
    stack, before = effects.Stack(strip, 10_000), []
    drops = []
    for ms in range(0, 10_000, 10):
        stack.draw(ms)
        pile = [*map(any, strip), False].index(False) // 5
        before.append(pile)
        drops += [before[-2]] if len(before) > 1 and pile < before[-2] else []
    assert set(before) == set(range(11)) and drops == [10]


def test_the_written_tables_are_what_they_stand_for():
    assert WAVE == bytes(swing(step * 256) * 255 // SWING for step in range(256))
    assert sorted(SHUFFLE) == list(range(256))
