"""An effect's code goes when the effect ends, on real MicroPython."""

from rig import unix

SETTING = """
import gc, sys
from pixelwire import effects
from pixelwire.pixels import Pixels
from pixelwire.player import Player

row = Pixels(memoryview(bytearray(90)), 3)
player = Player(row)
CLASSES = [name for name in effects.NAMES if name not in ("pendulums", "fairy_lights", "dissolve")]

def used():
    gc.collect()
    return gc.mem_alloc()

def listed():
    return sorted([name for name in effects.NAMES if "pixelwire.effects." + name in sys.modules])
"""


def test_playing_them_all_keeps_far_less_than_importing_them_all():
    played, imported, left = unix.value(
        SETTING
        + """
def play_all():
    for name in CLASSES:
        player.play(name, fade_ms=0); player.draw()
    player.stop()

play_all()
before = used()
play_all()
played, left = used() - before, listed()
kinds = [getattr(effects, effects._class_name(name)) for name in CLASSES]
print((played, used() - before, left))
"""
    )
    assert left == [] and imported > 50_000 and played < imported / 10


def test_an_effect_plays_on_when_its_code_is_let_go_and_an_imported_class_stays():
    assert unix.value(
        SETTING
        + """
from pixelwire.effects import Comet
meteors, other = effects.create("meteors", row), Pixels(memoryview(bytearray(90)), 3)
effects.create("fire", other); used()
meteors.draw(900)
effects.create("meteors", other).draw(900)
same = any(row.buf) and bytes(row.buf) == bytes(other.buf)
print((same, type(player.play("comet")) is Comet, listed()))
"""
    ) == (True, True, ["comet", "meteors"])


def test_what_is_borrowed_lasts_only_as_long_as_the_effect_made_with_it():
    playing, ended = unix.value(
        SETTING
        + """
from pixelwire.effects import loader

def play():
    with loader.Borrowing("pixelwire.pattern"):
        needs = ["pixelwire.effects.pendulums", "pixelwire.effects.uncompiled"]
        loader.prepare(needs, lambda: None)
        effect = effects.make("pendulums", row, {}, compiling=False)
    effect.draw(500)
    assert any(row.buf)
    return used()

play()
before = used()
print((play() - before, used() - before))
"""
    )
    assert playing > 10_000 and ended < 1000
