"""The effects that are made of spots, swarms and cells."""

import inspect
import random

import pytest

from effects.effect_kinds import CLASSES
from pixelwire import effects
from pixelwire.effects.spots import FULL, Spots
from pixelwire.kernels.portable import cells
from pixelwire.layout import Matrix
from pixelwire.pixels.brush import LED
from rig import unix
from rig.images import image, library
from rig.pico import Pico


def brightest(strip, effect, ms):
    effect.draw(ms)
    return max(range(len(strip)), key=lambda i: sum(strip[i]))


def test_a_spot_gives_the_same_light_wherever_it_lies(pixels):
    strip, lights = pixels(5), []
    spots = Spots(strip.canvas, b"\xff\x00\x00", 1)
    for place in range(2 * LED, 3 * LED, 4):
        strip.fill(0)
        spots.add(0, place, LED, 0, FULL)
        spots.draw()
        lights.append(sum((colour[0] / 255) ** 2.2 for colour in strip))
    assert lights == pytest.approx([1] * 16, abs=0.08)


@pytest.mark.parametrize("name", ["meteors", "rain"])
def test_it_falls_down_a_matrix_and_towards_the_first_led_of_a_strip(pixels, name):
    for width, height, down in ((40, 1, -1), (1, 40, 1)):
        view = Matrix(pixels(40), width, height)
        effect = effects.create(name, view, count=1)
        heads = [brightest(view, effect, ms) for ms in range(0, 8000, 40)]
        steps = [(b - a) * down for a, b in zip(heads, heads[1:]) if 0 < abs(b - a) < 4]
        assert sum(step > 0 for step in steps) > 0.9 * len(steps) > 30


def test_a_ball_bounces_lower_each_time(pixels):
    strip = pixels(100)
    ball = effects.BouncingBalls(strip, 8000, count=1)
    heights = [brightest(strip, ball, ms) for ms in range(0, 6000, 20)]
    path = [now for before, now in zip(heights, heights[1:]) if now != before]
    tops = [b for a, b, c in zip(path, path[1:], path[2:]) if a < b > c]
    assert tops[:4] == pytest.approx([99, 63, 40, 26], abs=1)


def test_a_glider_crosses_the_world_and_its_edge():
    glider = (1, 10, 16, 17, 18)
    world = bytearray(255 * (at in glider) for at in range(64))
    for _ in range(4 * 7):
        cells.breed(world, bytes(world), 64, 8)
    assert {at for at in range(64) if world[at] >= 128} == {(at + 7 * 9) % 64 for at in glider}


def test_life_never_stays_dead_or_still(pixels):
    matrix = Matrix(pixels(64), 8, 8)
    life = effects.Life(matrix, 100)
    frames = [life.draw(ms) or bytes(matrix.buf) for ms in range(0, 60_000, 100)]
    assert all(len(set(frames[at : at + 30])) > 8 for at in range(0, 600, 30))


def test_the_longest_strip_looks_the_same_in_viper():
    code = """if True:
        from binascii import crc32
        from pixelwire import effects
        from pixelwire.pixels import Pixels
        strip = Pixels(memoryview(bytearray(3 * 45_000)), 3)
        sums = []
        for name in ("meteors", "fountain", "starfield", "bouncing_balls", "fireworks"):
            effects.create(name, strip).draw(1500)
            sums.append((crc32(strip.buf), any(strip.buf)))
    """
    here = {}
    exec(code, here)
    assert unix.value(code + "\nprint(sums)") == here["sums"]
    assert all(lit for _, lit in here["sums"])


@pytest.mark.wide
def test_the_kernels_fit_the_short_jumps_of_1_25():
    files = {path: text for path, text in library(mpy=False).items() if "/effects/" not in path}
    pico = Pico(image("1.25"), files)
    found = pico.value("""
        from pixelwire.kernels import cells, layers, spots, swarm
        print([job.__name__.split(".")[2] for job in (cells, layers, spots, swarm)])
    """)
    assert found == ["viper"] * 4


def test_a_frame_that_was_cut_short_does_no_lasting_harm(pixels):
    strip = pixels(3)
    spots = Spots(strip.canvas, b"\x09\x00\x00", 2)
    spots.add(0, LED, LED, 0, FULL)
    for _ in range(2):
        strip.fill(0)
        spots.add(0, 0, LED, 0, FULL)
        spots.add(0, 2 * LED, LED, 0, FULL)
        spots.draw()
    assert [colour[0] for colour in strip] == [8, 0, 8]


@pytest.mark.parametrize("name", CLASSES[12:])
def test_any_shape_and_any_numbers_stay_inside_every_buffer(pixels, name):
    """The portable kernels raise where viper would read or write past an end."""
    rng = random.Random(name)
    takes = inspect.signature(type(effects.create(name, pixels(1)))).parameters
    for _ in range(12):
        width, height = rng.choice((1, 2, 5, 17, 40)), rng.choice((1, 1, 2, 5, 30))
        options = {
            "period_ms": rng.choice((1, 333, 15_000)),
            "seed": rng.choice((0, 255)),
            "count": rng.choice((1, 6)),
        }
        options = {option: options[option] for option in options if option in takes}
        matrix = Matrix(pixels(width * height, rng.choice((3, 4))), width, height)
        effect, size = effects.create(name, matrix, **options), len(matrix.buf)
        for _ in range(4):
            effect.draw(rng.randrange(1 << 30))
        assert len(matrix.buf) == size and not any(matrix.buf[3::4] if matrix.bpp == 4 else ())
