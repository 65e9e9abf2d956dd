import random

import pytest

from pixelwire import paint, palette
from pixelwire.colour import hsv
from pixelwire.layout import Segment
from pixelwire.noise import Noise
from pixelwire.palette import Palette


def blues(strip):
    return [colour[2] for colour in strip]


def test_palettes_pass_through_their_colours():
    assert [Palette([0, 0xFF])[i][2] for i in range(256)] == list(range(256))
    assert Palette([(200, 0, 0), (0, 0, 100)], wrap=True)[192] == (100, 0, 50)
    stops = Palette({10: (0, 0, 0, 40), 20: 100})
    assert [stops[i] for i in (0, 15, -1)] == [(0, 0, 0, 40), (0, 0, 50, 20), (0, 0, 100, 0)]
    assert all(len(set(Palette(name.upper()))) > 100 for name in palette.NAMES)


def test_the_rainbow_is_the_colour_wheel():
    wheel = Palette("rainbow", wrap=True)
    assert max(abs(a - b) for i in range(256) for a, b in zip(wheel[i], hsv(i))) <= 5


@pytest.mark.parametrize("reverse", [False, True])
def test_each_operation_at_the_wire(wire, reverse):
    view = Segment(wire.strip(5, auto_write=True), reverse=reverse)
    grey = Palette([0, 0xFF])
    paint.gradient(view, 0, 200, 100)
    paint.fade(view, 64)
    paint.shift(view, 2)
    paint.shift(view, -1, wrap=False)
    paint.blend(view, bytes([0, 0, 200] * 5), 64)
    paint.sweep(view, grey, 240, 50)
    paint.colourise(view, grey, bytes([5, 4, 3, 2, 255]))
    assert [blues(frame)[:: -1 if reverse else 1] for frame in wire.frames] == [
        [0, 100, 200, 150, 100],
        [0, 75, 150, 112, 75],
        [112, 75, 0, 75, 150],
        [75, 0, 75, 150, 0],
        [106, 50, 106, 163, 50],
        [240, 250, 4, 14, 24],
        [5, 4, 3, 2, 255],
    ]


@pytest.mark.parametrize("seed", range(30))
def test_shift_agrees_with_a_list(pixels, seed):
    rng = random.Random(seed)
    count, by, wrap = rng.randint(1, 9), rng.randint(-11, 11), seed & 1
    strip = pixels(count, rng.choice((3, 4)))
    strip[:] = list(range(1, count + 1))
    paint.shift(strip, by, wrap)
    assert blues(strip) == [
        (i - by) % count + 1 if wrap or 0 <= i - by < count else 0 for i in range(count)
    ]


def test_the_ends_of_an_amount_are_exact(pixels):
    strip = pixels(3)
    strip[:] = [255, 1, 77]
    paint.fade(strip, 0)
    paint.blend(strip, pixels(3), 0)
    paint.blend(strip, Segment(strip, reverse=True), 255)
    assert blues(strip) == [77, 1, 255]
    for _ in range(255):
        paint.fade(strip, 1)
    assert not any(strip.buf)


def test_noise_is_smooth_varied_and_moves_with_its_origin():
    noise, field, moved = Noise(512, size=16), bytearray(512), bytearray(512)
    noise.fill(field, -512, 300, 77)
    noise.fill(moved, 65536 - 256, 300, 77)
    assert moved[:-16] == field[16:]
    assert max(abs(a - b) for a, b in zip(field, field[1:])) <= 24
    assert max(field) - min(field) > 150


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("Palette('lava lamp')", ValueError, "there are aurora"),
        ("Palette([])", ValueError, "1 to 256"),
        ("Palette({256: 0})", ValueError, "0 to 255"),
        ("Palette(7)", TypeError, "name or a list"),
        ("paint.sweep(strip, Palette([(0, 0, 0, 9)]))", ValueError, "no white"),
        ("paint.sweep(strip, 'heat')", TypeError, "Palette"),
        ("paint.fade(strip, 0.5)", TypeError, "whole number"),
        ("paint.blend(strip, b'abc', 9)", ValueError, "6 bytes, not 3"),
        ("paint.gradient(strip, 0, None)", TypeError, "colour"),
        ("paint.colourise(strip, Palette('ice'), b'a')", ValueError, "each of 2 LEDs"),
        ("Noise(4).fill(bytearray(3))", ValueError, "takes 4 bytes"),
        ("Noise(4, size=0)", ValueError, "size is a number from 1"),
    ],
)
def test_bad_input_changes_nothing(pixels, call, error, words):
    strip = pixels(2)
    strip.fill(9)
    with pytest.raises(error, match=words):
        exec(call, globals(), {"strip": strip})
    assert strip[:] == [(0, 0, 9)] * 2
