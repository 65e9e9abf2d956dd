"""The effects that are pattern functions."""

import pytest

from effects.effect_kinds import FUNCTIONS, PATTERNS
from pixelwire import effects
from pixelwire.effects import create
from pixelwire.layout import Matrix, Segment
from pixelwire.pattern import Pattern
from pixelwire.player import Player
from rig import unix

each = pytest.mark.parametrize("name", PATTERNS)

FRAMES = """
from pixelwire.effects import create
from pixelwire.layout import Matrix
from pixelwire.pixels import Pixels

def frames(name, width, height, bpp, options, times):
    strip = Pixels(memoryview(bytearray(width * height * bpp)), bpp)
    effect = create(name, Matrix(strip, width, height), **options)
    drawn = [effect.draw(ms) or bytes(strip.buf) for ms in times]
    return effect.reason, drawn
"""
host = {}
exec(FRAMES, host)
TIMES = (0, 1234, 20_011, 86_400_123)


def check_compiled(cases):
    found = unix.value(f"{FRAMES}\nprint([frames(*case, {TIMES}) for case in {cases}])")
    assert [case for case, (reason, _) in zip(cases, found, strict=True) if reason] == []
    for case, (_, drawn) in zip(cases, found, strict=True):
        levels = zip(b"".join(drawn), b"".join(host["frames"](*case, TIMES)[1]), strict=True)
        far = [abs(compiled - plain) > 3 for compiled, plain in levels]
        assert sum(far) <= len(far) / 100, case  # for the LEDs that lie on a sharp edge


@each
def test_it_compiles_and_draws_what_floats_draw(name):
    check_compiled([(name, *shape, {}) for shape in ((1, 1, 3), (60, 1, 4), (9, 7, 4))])


@each
@pytest.mark.wide
def test_it_compiles_at_any_size_and_at_any_speed(name):
    shapes = [(2, 1, 4), (1, 9, 3), (300, 1, 3), (2000, 1, 4), (32, 8, 3), (8, 32, 4), (64, 32, 4)]
    limits = [{"speed": speed} for speed in (0, 0.01, 20)]
    check_compiled(
        [(name, *shape, {}) for shape in shapes]
        + [(name, *shape, options) for options in limits for shape in ((300, 1, 4), (20, 15, 4))]
    )


@each
def test_it_moves_on_all_of_any_view_and_nothing_else(pixels, capsys, name):
    for width, height, bpp in [(1, 1, 3), (2, 1, 4), (1, 3, 3), (7, 5, 4)]:
        strip = pixels(width * height + 2, bpp)
        strip.fill((9,) * bpp)
        effect = create(name, Matrix(Segment(strip, 1, -1, reverse=True), width, height))
        seen = {effect.draw(ms) or bytes(strip.buf) for ms in range(0, 5000, 730)}
        assert len(seen) > 1, (width, height)
        assert strip[0] == strip[-1] == (9,) * bpp
        assert bpp == 3 or not any(colour[3] for colour in strip[1:-1])
    assert capsys.readouterr().out == ""


@each
def test_a_bad_option_is_named_and_changes_nothing(pixels, name):
    strip = pixels(2)
    effect = create(name, strip)
    for option in list(FUNCTIONS[name].__annotations__)[3:-1]:
        for value in (-1, "fast", None, [None], 10**12, float("nan"), [(1, 2, 3, 4)]):
            with pytest.raises((TypeError, ValueError), match=f"{option}|colour"):
                create(name, strip, **{option: value})
            with pytest.raises((TypeError, ValueError), match=f"{option}|colour"):
                effect.set(**{option: value})
    assert effect.options == {} and not any(strip.buf)


def test_its_class_plays_and_its_options_change_while_it_does(wire):
    player = Player(wire.strip(3))
    lights = player.play(effects.FairyLights, fade_ms=0, palette=["blue"], speed=0)
    assert isinstance(lights, effects.FairyLights) and type(lights).__name__ == "FairyLights"
    player.step()
    lights.set(palette=["lime"])
    player.step()
    assert [frame[0] for frame in wire.frames] == [(0, 0, 191), (0, 191, 0)]


def test_its_function_is_an_ordinary_pattern(pixels):
    ours, theirs = pixels(9), pixels(9)
    effects.Pendulums(ours, speed=2).draw(700)
    Pattern(theirs, FUNCTIONS["pendulums"], speed=2).draw(700)
    assert ours[:] == theirs[:]


def test_an_import_loads_one_pattern_and_a_class_loads_no_compiler():
    loaded = unix.value("""
        import sys
        from pixelwire.effects import Rain
        compiler = "pixelwire.pattern" in sys.modules
        from pixelwire.effects import Dissolve
        print((compiler, [name.split(".")[-1] for name in sys.modules]))
    """)
    assert not loaded[0] and set(loaded[1]) & set(effects.NAMES) == {"rain", "dissolve"}
