import inspect
import random

import pytest

from effects.effect_kinds import CLASSES
from pixelwire import effects
from pixelwire.effects import NAMES, create
from pixelwire.layout import Matrix, Segment
from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, source_for_circuitpython

each = pytest.mark.parametrize("name", NAMES)
each_class = pytest.mark.parametrize("name", CLASSES)

# The first release's effects in their order, and a checksum of the pictures that it drew.
FIRST_RELEASE = {
    "rainbow": 881019140,
    "breathe": 3864283650,
    "chase": 2274266452,
    "comet": 2490767601,
    "scanner": 1325470473,
    "wipe": 2086014234,
    "twinkle": 3519816513,
    "fire": 3837061768,
    "plasma": 3493710244,
    "palette_flow": 735302936,
    "level_meter": 3933138030,
    "scrolling_text": 1781554741,
}
# The same for the other classes, so that making one quicker cannot change what it draws.
LATER = {
    "meteors": 2003826260,
    "fireworks": 685625368,
    "bouncing_balls": 1177423643,
    "lightning": 3182710454,
    "ripples": 2086489585,
    "rain": 2742573364,
    "metaballs": 1160612448,
    "life": 61344495,
    "fireflies": 2701336638,
    "starfield": 2485156337,
    "snow": 2751793021,
    "fountain": 1147912972,
    "juggle": 3934511897,
    "ocean": 2191553683,
    "aurora": 832722336,
    "candle": 4012836698,
    "sunrise": 2464082843,
    "spiral": 2853263481,
    "glitter": 762351762,
    "heartbeat": 2750165752,
    "kaleidoscope": 358187964,
    "tunnel": 3240817254,
    "lava": 1324543843,
    "stack": 701471549,
    "silk": 408204098,
}

# Prints a checksum of every effect's pictures, on a strip and on a matrix.
PICTURES = """
from binascii import crc32
from pixelwire import effects
from pixelwire.layout import Matrix
from pixelwire.pixels import Pixels

def pictures(name, width, height, bpp):
    strip = Pixels(memoryview(bytearray(width * height * bpp)), bpp)
    effect = effects.create(name, Matrix(strip, width, height, serpentine=True))
    total = 0
    for ms in (0, 777, 0x1FFFFFF0, 0x3FFFFFFF, 5000):
        effect.draw(ms)
        total = crc32(strip.buf, total)
    return total
"""
host = {}
exec(PICTURES, host)


def picture(effect, strip, ms):
    effect.draw(ms)
    return bytes(strip.buf)


def lit(strip):
    return [i for i, colour in enumerate(strip) if any(colour)]


@each
def test_it_paints_without_showing_and_then_reaches_the_leds(wire, name):
    strip = wire.strip(12, auto_write=True)
    effect = create(name.upper(), Matrix(strip, 4, 3, serpentine=True))
    expected = []
    for ms in (300, 950, 1500):
        effect.draw(ms)
        expected.append(strip[:])
        strip.show()
    assert wire.frames == expected
    assert len({tuple(frame) for frame in expected}) > 1


@each_class
@pytest.mark.parametrize("bpp", [3, 4])
def test_it_paints_all_of_any_view_and_nothing_else(pixels, name, bpp):
    for width, height in [(1, 1), (2, 1), (3, 1), (1, 2), (1, 9), (7, 5), (9, 17), (301, 1)]:
        count = width * height
        plain, strip = pixels(count, bpp), pixels(count + 2, bpp)
        strip.fill((9,) * bpp)
        view = Segment(strip, 1, -1, reverse=True)
        pair = [create(name, Matrix(each, width, height)) for each in (plain, view)]
        seen = set()
        for ms in range(0, 5000, 370):
            pair[1].draw(ms)
            seen.add(picture(pair[0], plain, ms))
            assert strip[:] == [(9,) * bpp, *plain[::-1], (9,) * bpp]
        assert len(seen) > 1 or (name, width) == ("scanner", 1), (width, height)


def test_the_first_twelve_keep_their_places_and_their_pictures():
    pictures = host["pictures"]
    found = [(name, pictures(name, 300, 1, 3) ^ pictures(name, 9, 8, 4)) for name in NAMES[:12]]
    assert found == list(FIRST_RELEASE.items())


def test_the_other_classes_keep_their_pictures():
    pictures = host["pictures"]
    assert {name: pictures(name, 300, 1, 3) ^ pictures(name, 9, 8, 4) for name in LATER} == LATER


@pytest.mark.parametrize("name", [name for name in NAMES if name != "life"])
def test_the_picture_depends_on_the_time_alone(pixels, name):
    rng, strip = random.Random(name), pixels(24)
    stepped, ms = create(name, strip), 0
    for _ in range(40 if name in FIRST_RELEASE else 4):
        ms += rng.choice((1, 9, 40, 3000, 10**6))
        assert picture(stepped, strip, ms) == picture(create(name, strip), strip, ms)


@each_class
@pytest.mark.parametrize("period", [1 << 29, 1 << 30])
def test_a_wrapping_counter_looks_like_an_endless_one(pixels, name, period):
    strip = pixels(24)
    wrapping, steady = create(name, strip), create(name, strip)
    for ms in range(-500, 500, 37):
        assert picture(wrapping, strip, ms % period) == picture(steady, strip, ms)


@pytest.mark.parametrize("name", NAMES[:10])
def test_it_never_jumps_even_where_its_loop_closes(pixels, name):
    strip = pixels(20)
    effect = create(name, strip)
    for start in (-150, 1100, 1400):
        frames = [picture(effect, strip, ms) for ms in range(start, start + 300, 2)]
        assert max(abs(a - b) for f, g in zip(frames, frames[1:]) for a, b in zip(f, g)) < 40


def test_the_rainbow_turns_once_a_period_towards_the_end(pixels):
    strip = pixels(256)
    rainbow = effects.Rainbow(strip, 1024)
    first = picture(rainbow, strip, 0)
    assert [strip[i] for i in (0, 85, 170)] == [(255, 0, 0), (0, 255, 0), (0, 0, 255)]
    assert picture(rainbow, strip, 40) == first[-30:] + first[:-30]
    assert picture(rainbow, strip, 1024) == first


def test_chase_breathe_wipe_and_scanner_keep_their_options(pixels):
    strip = pixels(9)
    effects.Chase(strip, 400, size=1, gap=3, colour=200).draw(100)
    assert [colour[2] for colour in strip] == [0, 200, 0, 0, 0, 200, 0, 0, 0]
    effects.Breathe(strip, 1000, colour=(1, 2, 250), background=0).draw(500)
    assert set(strip) == {(1, 2, 250)}
    effects.Wipe(strip, 1000, colours=[10, 20, 30]).draw(1500)
    assert (strip[0], strip[-1]) == ((0, 0, 20), (0, 0, 10))
    scanner = effects.Scanner(strip, 1000, colour=200)
    for ms, eye in ((0, 0), (250, 4), (500, 8)):
        scanner.draw(ms)
        assert strip[eye] == (0, 0, 200) and strip[(eye + 4) % 9] == (0, 0, 0)


def test_the_comet_leads_with_its_head(pixels):
    strip = pixels(32)
    effects.Comet(strip, 3200, tail=8).draw(1000)
    assert lit(strip) == list(range(11, 19))
    assert [sum(colour) for colour in strip[11:19]] == sorted(map(sum, strip[11:19]))


def test_fire_is_hottest_at_the_foot_and_grows_with_heat(pixels):
    matrix = Matrix(pixels(160), 20, 8)
    rows = {}
    for heat in (60, 200):
        effects.Fire(matrix, heat=heat).draw(500)
        rows[heat] = [sum(matrix.buf[y * 60 : y * 60 + 60]) for y in range(8)]
        assert rows[heat][0] < rows[heat][4] < rows[heat][7]
    assert all(low < high for low, high in zip(rows[60], rows[200]))


def test_twinkle_lights_its_share_of_the_leds(pixels):
    strip = pixels(1000)
    for density in (0, 64, 255):
        effects.Twinkle(strip, density=density).draw(12345)
        assert len(lit(strip)) == pytest.approx(1000 * density / 255, rel=0.15)


@pytest.mark.parametrize("frame_ms", [5, 300])
def test_the_meter_jumps_up_and_sinks_under_its_peak(pixels, frame_ms):
    strip = pixels(16)
    meter = effects.LevelMeter(strip, level=255)
    meter.draw(0)
    assert (len(lit(strip)), strip[0][0], strip[-1][0]) == (16, 0, 255)
    meter.level = 0
    for ms in range(frame_ms, 301, frame_ms):
        meter.draw(ms)
    assert lit(strip) == [*range(8), 13] and strip[13] == (255, 255, 255)


def test_the_meter_shares_a_matrix_among_its_bands(pixels):
    matrix = Matrix(pixels(8), 4, 2)
    effects.LevelMeter(matrix, source=lambda: [128, 255]).draw(0)
    assert lit(matrix) == [2, 3, 4, 5, 6, 7]


def test_text_can_be_read_and_changed(pixels):
    matrix = Matrix(pixels(64), 8, 8, serpentine=True)
    text = effects.ScrollingText(matrix, "Hi", speed=10)
    text.draw(400)
    rows = ["".join(".#"[any(matrix[x, y])] for x in range(8)) for y in range(8)]
    assert (
        " ".join(rows)
        == "#..#.#.. #..#.... #..#.#.. ####.#.. #..#.#.. #..#.#.. #..#.#.. " + "." * 8
    )
    text.set_text("-")
    text.draw(500)
    assert lit(matrix) == [27, 28, 29]


@each_class
def test_a_bad_option_is_named_and_changes_nothing(pixels, name):
    strip = pixels(8)
    for option in list(inspect.signature(type(create(name, strip))).parameters)[1:]:
        for value in (-1, 1.5, [None], 10**12, object()):
            with pytest.raises((TypeError, ValueError), match=f"{option}|colour|palette"):
                create(name, strip, **{option: value})
    with pytest.raises(TypeError, match="sped"):
        create(name, strip, sped=1)
    assert not any(strip.buf)


def test_an_unknown_name_lists_the_known_ones(pixels):
    assert isinstance(create("Palette Flow", pixels(1)), effects.PaletteFlow)
    with pytest.raises(ValueError, match="no effect 'fier': there are " + ", ".join(NAMES)):
        create("fier", pixels(1))


def test_a_class_is_found_by_its_exact_name_alone():
    assert effects.BouncingBalls.__name__ == "BouncingBalls"
    near_misses = ("Bouncingballs", "Bouncing_Balls", "bouncingBalls", "aFire", "FIRE", "")
    assert [name for name in near_misses if hasattr(effects, name)] == []


def test_micropython_paints_the_same_pictures():
    cases = [(name, *shape) for name in CLASSES for shape in ((300, 1, 3), (9, 8, 4))]
    found = unix.value(f"{PICTURES}\nprint([pictures(*case) for case in {cases}])")
    assert found == [host["pictures"](*case) for case in cases]


def test_an_import_loads_one_effect():
    loaded = unix.value("""
        import sys
        from pixelwire.effects import Fire
        print([name[18:] for name in sys.modules if name.startswith("pixelwire.effects.")])
    """)
    assert set(loaded) & set(NAMES) == {"fire"}


@pytest.mark.parametrize(
    ("names", "count"), [(CLASSES[:12], 5), pytest.param(CLASSES[12:], 600, marks=pytest.mark.wide)]
)
def test_no_frame_allocates_on_the_pico(pico, names, count):
    """Only here would a long integer show: the unix port has 63 bits."""
    pico.run(f"NAMES, COUNT = {names}, {count}")
    found = pico.value("""
        import micropython
        from pixelwire import effects
        from pixelwire.pixels import Pixels

        def check(name):
            strip = Pixels(memoryview(bytearray(3 * COUNT)), 3)
            effect = effects.create(name, strip)
            effect.draw(0x3FFFFFFF)
            micropython.heap_lock()
            try:
                for ms in (0, 0x1FFFFFFF, 0x10000000, 777):
                    effect.draw(ms)
            finally:
                micropython.heap_unlock()
            return bytes(strip.buf)

        print([check(name) for name in NAMES])
    """)
    strip = host["Pixels"](memoryview(bytearray(3 * count)), 3)
    for name, on_pico in zip(names, found, strict=True):
        effect = create(name, strip)
        frames = [picture(effect, strip, ms) for ms in (0x3FFFFFFF, 0, 0x1FFFFFFF, 0x10000000, 777)]
        assert on_pico == frames[-1], name


@pytest.mark.wide
@pytest.mark.parametrize("names", [CLASSES[:12], CLASSES[12:25], CLASSES[25:]])
def test_circuitpython_paints_the_same_pictures(names):
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())
    board.run(PICTURES, 900)
    for name in names:
        assert board.value(f"print(pictures({name!r}, 3, 2, 3))", 900) == host["pictures"](
            name, 3, 2, 3
        )
