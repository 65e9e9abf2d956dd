import asyncio
import random

import pytest

from pixelwire.colour import rgb565
from pixelwire.layout import Join, Matrix, Segment
from rig import unix

BLACK, RED, GREEN, BLUE = (0, 0, 0), (255, 0, 0), (0, 255, 0), (0, 0, 255)


def wiring(pixels, width, height, **options):
    """Each place's index in the strip, as rows of hex digits."""
    strip = pixels(width * height)
    strip[:] = [(0, 0, i) for i in range(len(strip))]
    matrix = Matrix(strip, width, height, **options)
    return " ".join("".join(f"{matrix[x, y][2]:x}" for x in range(width)) for y in range(height))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "012 345"),
        ({"serpentine": True}, "012 543"),
        ({"columns": True}, "024 135"),
        ({"columns": True, "serpentine": True}, "034 125"),
        ({"flip_x": True}, "210 543"),
        ({"flip_y": True, "serpentine": True}, "543 012"),
        ({"rotate": 90}, "420 531"),
        ({"rotate": 180}, "543 210"),
        ({"rotate": 270, "serpentine": True}, "125 034"),
        ({"panel": (2, 2)}, "0145 2367 89cd abef"),
        ({"panel": (2, 2), "serpentine": True, "panel_serpentine": True}, "0145 3276 cd89 feba"),
    ],
)
def test_wirings(pixels, options, expected):
    rows = expected.split()
    assert wiring(pixels, len(rows[0]), len(rows), **options) == expected


@pytest.mark.parametrize("seed", range(24))
def test_rotate_turns_the_whole_wiring_clockwise(pixels, seed):
    names = ("serpentine", "columns", "flip_x", "flip_y", "panel_serpentine")
    rng = random.Random(seed)
    options = {name: rng.random() < 0.5 for name in names}
    rows, panel = wiring(pixels, 6, 2, panel=(3, 1), **options).split(), (3, 1)
    for rotate in (90, 180, 270):
        rows, panel = ["".join(column) for column in zip(*rows[::-1])], panel[::-1]
        turned = wiring(pixels, len(rows[0]), len(rows), rotate=rotate, panel=panel, **options)
        assert turned.split() == rows


@pytest.mark.parametrize("seed", range(40))
def test_nested_and_overlapping_views_agree_with_a_list(pixels, seed):
    rng = random.Random(seed)
    bpp = rng.choice((3, 4))
    strip, model = pixels(24, bpp), [(0,) * bpp] * 24
    views = [(strip, list(range(24)))]
    views.append((Matrix(strip, 12, 2, serpentine=True), [*range(12), *range(23, 11, -1)]))
    for _ in range(4):
        parent, places = rng.choice(views)
        start = rng.randrange(len(places))
        stop, step, back = rng.randint(start + 1, len(places)), rng.randint(1, 2), rng.randint(0, 1)
        chosen = places[start:stop:step][:: -1 if back else 1]
        views.append((Segment(parent, start, stop, step, reverse=back), chosen))
    views.append((Join(views[-1][0], Segment(strip, 0, 1)), views[-1][1] + [0]))
    if 0 in views[-2][1]:
        views.pop()
    for _ in range(60):
        view, places = rng.choice(views)
        colour, i = tuple(rng.randbytes(bpp)), rng.randrange(-len(places), len(places))
        way = rng.randrange(4)
        if way == 0:
            view[i], changed = colour, [places[i]]
        elif way == 1:
            view[i::-2], changed = colour, places[i::-2]
        elif way == 2:
            view.fill(colour)
            changed = places
        else:
            at = i % len(places) * bpp
            view.buf[at : at + bpp], changed = bytes(colour), [places[i]]
            strip.show()
        for place in changed:
            model[place] = colour
        assert strip[:] == model
        view, places = rng.choice(views)
        assert list(view) == view[:] == [model[place] for place in places]
        if rng.random() < 0.2:
            assert bytes(view.buf) == b"".join(bytes(model[place]) for place in places)


@pytest.mark.parametrize("send", ["view", "strip", "ashow"])
def test_every_kind_of_write_reaches_the_leds(wire, send):
    strip = wire.strip(7)
    left, right = Segment(strip, 0, 3), Segment(strip, 3, 6, reverse=True)
    left.buf[0] = right.buf[0] = 255
    left[-1] = right[-1] = BLUE
    strip[6] = GREEN
    {"view": right.show, "strip": strip.show, "ashow": lambda: asyncio.run(left.ashow())}[send]()
    assert wire.frames == [[RED, BLACK, BLUE, BLUE, BLACK, RED, GREEN]]


def test_a_view_draws_again_what_the_strip_cleared(wire):
    strip = wire.strip(2)
    view = Segment(strip, reverse=True)
    for _ in range(2):
        strip.fill(0)
        view[0] = RED
        view.buf[4] = 255
        strip.show()
    assert wire.frames == [[GREEN, RED]] * 2


def test_a_matrix_spans_lanes(wire):
    matrix = Matrix(wire.strip(3, data=range(2, 4)), 3, 2, serpentine=True)
    matrix[0, 0], matrix[0, 1] = RED, BLUE
    matrix.show()
    assert [wire.chain(pin).colours for pin in (2, 3)] == [
        [RED, BLACK, BLACK],
        [BLACK, BLACK, BLUE],
    ]


def test_auto_write_shows_each_change_once(wire):
    view = Segment(wire.strip(2, auto_write=True), reverse=True)
    view.fill(BLUE)
    view[0] = RED
    assert wire.frames == [[BLUE, BLUE], [BLUE, RED]]


def test_a_window_is_a_matrix(pixels):
    strip = pixels(12)
    Matrix(strip, 4, 3, serpentine=True).window(1, 1, 2, 2)[:] = [1, 2, 3, 4]
    assert [colour[2] for colour in strip] == [0, 0, 0, 0, 0, 2, 1, 0, 0, 3, 4, 0]


def test_making_a_view_again_leaks_nothing(pixels):
    strip = pixels(4)
    assert len({id(Segment(strip, reverse=True).buf) for _ in range(5)}) == len(strip.lent) == 1


def test_any_object_with_pixel_is_a_picture(wire):
    class Dot:
        def pixel(self, x, y):
            return rgb565(255, 255, 0) if (x, y) == (0, 0) else None

    matrix = Matrix(wire.strip(4), 2, 2, serpentine=True)
    matrix.fill(BLUE)
    matrix.blit(Dot(), 0, 1)
    matrix.show()
    assert wire.colours == [BLACK, BLACK, BLACK, (255, 255, 0)]


def test_framebuf_pictures():
    assert unix.value("""
        import framebuf, micropython
        from pixelwire.colour import rgb565
        from pixelwire.layout import Matrix
        from pixelwire.pixels import Pixels

        strip = Pixels(memoryview(bytearray(12)), 3)
        matrix = Matrix(strip, 2, 2, serpentine=True)
        picture = framebuf.FrameBuffer(bytearray(18), 3, 3, framebuf.RGB565)
        picture.pixel(1, 1, rgb565(255, 130, 0))
        matrix.blit(picture, -1)
        first = strip[:]
        mono = framebuf.FrameBuffer(bytearray(8), 8, 8, framebuf.MONO_VLSB)
        mono.hline(0, 0, 8, 1)
        matrix.blit(mono, 0, 0, 0x010203)
        micropython.heap_lock()
        matrix.blit(mono, 1, 0, 0x010203)
        micropython.heap_unlock()
        print((first, strip[:]))
    """) == ([BLACK, BLACK, BLACK, (255, 130, 0)], [BLACK, (1, 2, 3), BLACK, BLACK])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("Segment(strip, 0, 13)", ValueError, "stop runs from -12 to 12"),
        ("Segment(strip, 5, 2)", ValueError, "reverse=True"),
        ("Segment(strip, 1.0)", TypeError, "start is a whole number"),
        ("Segment([1, 2])", TypeError, "Strip"),
        ("Join(strip, pixels(2))", ValueError, "same strip"),
        ("Matrix(strip, 4, 4)", ValueError, "takes 16 LEDs, and there are 12"),
        ("Matrix(strip, 4, 3, rotate=45)", ValueError, "0, 90, 180 or 270"),
        ("Matrix(strip, 4, 3, panel=(3, 3))", ValueError, "do not tile"),
        ("matrix[4, 0] = 1", IndexError, r"no LED \[4, 0\] in 4 by 3"),
        ("matrix[12] = 1", IndexError, "no LED 12"),
        ("matrix[0.5, 0]", TypeError, "whole numbers"),
        ("matrix[0, 0] = (1, 2, 256)", ValueError, "0 to 255"),
        ("matrix[:2] = [1, None]", TypeError, "colour"),
        ("matrix.window(2, 0, 3, 1)", ValueError, "width runs from 1 to 2"),
        ("matrix.blit(b'')", TypeError, "FrameBuffer"),
    ],
)
def test_bad_input_changes_nothing(pixels, call, error, words):
    strip = pixels(12)
    matrix = Matrix(strip, 4, 3, serpentine=True)
    with pytest.raises(error, match=words):
        exec(call, globals(), {"strip": strip, "matrix": matrix, "pixels": pixels})
    assert not any(matrix.buf) and not any(strip.buf)
