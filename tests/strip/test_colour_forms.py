"""Names, hex, floats and numpy's values, wherever a colour or a number goes."""

import colorsys

import numpy as np
import pytest
from PIL import ImageColor

from pixelwire import paint
from pixelwire.colour import hsv, rgb565
from pixelwire.effects import Breathe, Chase, Comet, LevelMeter, Twinkle, Wipe  # noqa: F401
from pixelwire.layout import Matrix, Segment
from pixelwire.palette import Palette
from rig import unix

ORANGE = (255, 136, 0)
FORMS = [
    "#ff8800",
    "#F80",
    (254.5, 136.49, 0.0),
    [255, 135.5, -0.2],
    np.array(ORANGE),
    np.array(ORANGE, np.uint8),
    np.array([255, 135.7, 0], np.float32),
    tuple(np.array(ORANGE, np.uint8)),
    (np.uint8(255), 136, np.float32(0.3)),
    np.uint32(0xFF8800),
]


class Dot:
    def pixel(self, x, y):
        return 1


USES = [
    "strip[0] = strip[1] = strip[-2] = strip[-1] = c",
    "strip.fill(c)",
    "strip[:] = c",
    "strip[:3] = strip[3:] = c",
    "strip[:] = [c] * 4",
    "Segment(strip, reverse=True).fill(c)",
    "Segment(strip, reverse=True)[:] = c",
    "m = Matrix(strip, 2, 2, serpentine=True); m[0, 0] = m[1, 0] = m[0, 1] = m[1, 1] = c",
    "Matrix(strip, 2, 2).blit(Dot(), colour=c)",
    "Matrix(strip, 2, 2).blit(Dot(), color=c)",
    "paint.gradient(strip, c, c)",
    "paint.sweep(strip, Palette([c, c]))",
    "paint.sweep(strip, Palette({np.uint8(9): c}))",
    "strip.fill('white'); strip.white_balance = c",
    "Breathe(strip, colour=c, background=c).draw(5)",
    "Chase(strip, colour=c, background=c).draw(5)",
    "Wipe(strip, colours=[c, c]).draw(5)",
]


@pytest.mark.parametrize("use", USES)
def test_every_form_reaches_the_leds(wired, use):
    leds = wired("sk6812", 4)
    for form in FORMS:
        leds.strip.fill(0)
        leds.strip.white_balance = None
        exec(use, globals() | {"strip": leds.strip, "c": form})
        assert leds.shown().colours == [ORANGE] * 4, form


@pytest.mark.parametrize(
    ("effect", "option"), [(Comet, "colour"), (Twinkle, "background"), (LevelMeter, "background")]
)
def test_effects_that_take_a_colour_apart(wired, effect, option):
    leds = wired("sk6812", 12)
    pictures = []
    for form in [ORANGE, *FORMS]:
        effect(leds.strip, **{option: form}).draw(100)
        pictures.append(leds.shown().colours)
    assert any(map(any, pictures[0]))
    assert pictures == pictures[:1] * len(pictures)


def test_the_names_are_those_of_css_on_both_runtimes(wired):
    names = [*ImageColor.colormap, "Sky Blue", "DARK_RED"]
    expected = [ImageColor.getrgb(name.replace(" ", "").replace("_", "")) for name in names]
    leds = wired("sk6812", len(names))
    leds.strip[:] = names
    assert leds.shown().colours == expected
    code = f"""
        from pixelwire.pixels import Pixels
        row = Pixels(memoryview(bytearray({3 * len(names)})), 3)
        row[:] = {names}
        print(row[:])
    """
    assert unix.value(code) == expected


@pytest.mark.parametrize(
    ("colour", "cause"),
    [
        ("purpel", "did you mean 'purple'"),
        ("ff8800", "did you mean '#ff8800'"),
        ("#ff880000", "'#rrggbb'"),
        ("#-f8800", "'#rrggbb'"),
        ("red#ff0000", "no colour"),
        ((0, 0, 255.5), "0 to 255"),
        ((0, 0, float("nan")), "finite"),
        (np.array([0, 0, 256]), "0 to 255"),
        ((np.uint8(1), 300, 0), "0 to 255"),
        (np.zeros(5), "3 values"),
    ],
)
def test_a_bad_colour_is_explained_and_changes_nothing(wired, colour, cause):
    strip = wired("sk6812", 2).strip
    strip.fill(7)
    with pytest.raises(ValueError, match=cause):
        strip[0] = colour
    with pytest.raises(ValueError, match=cause):
        strip[:] = [1, colour]
    assert strip[:] == [(0, 0, 7)] * 2


@pytest.mark.parametrize("kind", [np.uint8, np.int64, np.float32])
def test_arrays_as_rows_and_pictures(wired, kind):
    leds = wired("sk6812", 6)
    picture = np.arange(18, dtype=kind).reshape((2, 3, 3))
    colours = [tuple(range(at, at + 3)) for at in range(0, 18, 3)]
    leds.strip[:] = picture.reshape((6, 3))
    assert leds.shown().colours == colours
    leds.strip[3:] = picture[0]
    assert leds.shown().colours == colours[:3] * 2
    Matrix(leds.strip, 3, 2, serpentine=True)[:] = picture
    assert leds.shown().colours == colours[:3] + colours[:2:-1]
    paint.blend(leds.strip, picture, np.uint8(255))
    assert leds.shown().colours == colours
    paint.colourise(leds.strip, Palette(np.array([[0, 0, 0], [0, 0, 255]], kind)), picture[..., 0])
    assert leds.shown().colours == [(0, 0, red) for red, _, _ in colours]


def test_numbers_as_indices_and_arguments(wired):
    leds = wired("sk6812-rgbw", 400)
    strip, n = leds.strip, np.uint8  # whose own arithmetic would overflow
    matrix = Matrix(Segment(strip, n(100), np.int64(400)), n(20), n(15), panel=np.array([20, 15]))
    window = matrix.window(n(10), n(13), n(2), n(2))
    strip[n(200)] = window[n(1), np.int8(-1)] = window[n(0)] = "white"
    assert strip[n(200)] == matrix[n(11), n(14)] == (255, 255, 255, 0)
    strip.brightness, strip.gamma, strip.max_ma = np.float32(0.2), np.float32(2), np.int16(9000)
    lit = {i: colour for i, colour in enumerate(leds.shown().colours) if any(colour)}
    assert lit == dict.fromkeys([200, 370, 391], (51, 51, 51, 0))
    with pytest.raises(TypeError, match="whole number"):
        strip[np.float64(1)] = 0


def test_numbers_as_dimming_and_its_range(wired):
    leds = wired("587-2056-247F", 3)
    leds.strip.set_dimming(np.uint8(5), np.int8(-2), np.int64(2))
    assert leds.shown().frames[-1].data[4:16:4] == bytes([0xFF, 0xE5, 0xFF])


def test_hsv_and_rgb565_take_any_numbers():
    assert hsv(np.uint8(200), np.int64(255), 255 * 0.2) == hsv(199.5, value=51) == (35, 0, 51)
    assert rgb565(np.uint8(255), 135.7, 0) == 0xFC40
    with pytest.raises(ValueError, match="value runs from 0 to 255"):
        hsv(0, 0, 256)
    with pytest.raises(TypeError, match="hue is a number"):
        hsv("red")


def test_hsv_is_the_nearest_to_the_true_colour_on_both_runtimes():
    cases = [(h, s, v) for h in range(-3, 260) for s, v in ((255, 255), (h % 256, 77), (9, 0))]
    cases.append((2**70 + 85, 255, 255))
    found = [hsv(*case) for case in cases]
    assert unix.value(f"from pixelwire.colour import *\nprint([hsv(*c) for c in {cases}])") == found
    for (h, s, v), colour in zip(cases, found):
        assert colour == pytest.approx(colorsys.hsv_to_rgb(h % 256 / 256, s / 255, v), abs=0.501)


def test_blit_takes_one_spelling_at_a_time(wired):
    with pytest.raises(TypeError, match="only one"):
        Matrix(wired("sk6812", 1).strip, 1, 1).blit(Dot(), colour=1, color=2)


def test_colour_can_be_imported_as_color():
    code = "from pixelwire.color import *\nprint((hsv(0), rgb565(0, 0, 255)))"
    assert unix.value(code) == ((255, 0, 0), 31)
