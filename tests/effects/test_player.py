import asyncio
import time

import pytest

from pixelwire import paint
from pixelwire.effects import Breathe
from pixelwire.layout import Segment
from pixelwire.pattern import rgb
from pixelwire.player import Player
from rig import unix


class Solid:
    def __init__(self, strip, colour):
        self.strip, self.colour, self.times = strip, colour, []

    def draw(self, ms):
        self.times.append(ms)
        for i in range(len(self.strip)):
            self.strip[i] = self.colour


def steps(player, *pauses_ms):
    for pause in pauses_ms:
        time.sleep_ms(pause)
        player.step()


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("auto_write", [False, True])
@pytest.mark.parametrize("start_ms", [0, 2**29 - 500])
def test_a_cross_fade_is_even_and_both_effects_keep_running(wire, reverse, auto_write, start_ms):
    view = Segment(wire.strip(2, auto_write=auto_write), reverse=reverse)
    time.sleep_ms(start_ms)
    player = Player(view)
    old = player.play(Solid(view, (200, 0, 0)), fade_ms=0)
    steps(player, 100)
    player.play("breathe", fade_ms=1000, colour=100, background=100)
    steps(player, 0, 250, 250, 500, 100)
    shown = [frame[0] for frame in wire.frames]
    assert shown == [(200, 0, 0)] * 2 + [(150, 0, 25), (100, 0, 50)] + [(0, 0, 100)] * 2
    assert old.times == [100, 100, 350, 600]
    assert view.auto_write == auto_write


def test_a_fade_starts_from_the_picture_as_it_stands(wire):
    strip = wire.strip(1)
    strip.fill((200, 0, 0))
    player = Player(Segment(strip))
    player.play(Breathe, colour=200, background=200)
    steps(player, 250)
    player.play(Solid(strip, 0), fade_ms=100)
    steps(player, 0, 50)
    assert wire.frames == [[(100, 0, 100)]] * 2 + [[(50, 0, 50)]]


def test_an_effect_that_builds_on_its_last_frame_is_not_disturbed_by_a_fade(wire):
    view = Segment(wire.strip(3), reverse=True)

    class Train:
        def draw(self, ms):
            paint.shift(view, wrap=False)
            view[0] = 90

    player = Player(view)
    player.play(Train(), fade_ms=100)
    steps(player, 10, 10, 100)
    assert wire.colours == [(0, 0, 90)] * 3


def test_players_share_a_strip(wire):
    strip = wire.strip(2)
    for i in range(2):
        player = Player(Segment(strip, i, i + 1))
        player.play("breathe", 0, colour=i + 1, background=i + 1)
        player.draw()
    strip.show()
    assert wire.frames == [[(0, 0, 1), (0, 0, 2)]]


def test_run_keeps_its_rate_and_its_duration(wire):
    player = Player(wire.strip(1))
    player.play("rainbow")
    player.run(1000, fps=60)
    assert len(wire.frames) == 60
    assert time.ticks_ms() == 1000


def test_arun_lets_other_tasks_play_and_stop(wire):
    player = Player(wire.strip(1))

    async def main():
        task = asyncio.create_task(player.arun(fps=20))
        await asyncio.sleep(0.12)
        player.play(Solid(player.strip, 7), fade_ms=0)
        await asyncio.sleep(0.2)
        player.stop()
        await task

    asyncio.run(main())
    player.step()
    assert wire.frames == [[(0, 0, 7)]] * 4


def test_a_bad_call_leaves_the_effect_playing(wire):
    player = Player(wire.strip(1))
    with pytest.raises(ValueError, match="call play"):
        player.run()
    effect = player.play(Solid(player.strip, 7), fade_ms=0)
    for words, call in {
        "there are rainbow": lambda: player.play("nothing"),
        "heat runs from 0 to 255": lambda: player.play("fire", heat=300),
        "fade_ms runs from 0": lambda: player.play("fire", fade_ms=-1),
        "draw": lambda: player.play(5),
        "already made": lambda: player.play(effect, heat=1),
        "fps runs from 1": lambda: player.run(fps=0),
    }.items():
        with pytest.raises((TypeError, ValueError), match=words):
            call()
    player.step()
    assert wire.frames == [[(0, 0, 7)]]


def test_no_frame_or_cross_fade_allocates():
    assert (
        unix.value("""
        import asyncio, micropython
        from pixelwire import effects, paint
        from pixelwire.layout import Matrix
        from pixelwire.palette import Palette
        from pixelwire.pixels import Pixels
        from pixelwire.player import Player

        class Counted(Pixels):
            shown = busy = 0
            def show(self):
                self.shown += 1

        def frames(view, player, heat):
            player.step()
            player.step()
            paint.sweep(view, heat)
            paint.shift(view, 2, False)
            paint.fade(view, 9)
            paint.blend(view, view, 9)

        strip = Counted(memoryview(bytearray(900)), 3)
        strip.shown, heat = 0, Palette("heat")
        for view in (strip, Matrix(strip, 20, 15, serpentine=True)):
            player = Player(view)
            frames(view, player, heat)
            for name in effects.NAMES:
                if hasattr(player.play(name), "pure"):  # a pattern may allocate a little
                    continue
                for fade_ms in (3_600_000, 0):
                    player.play(name, fade_ms)
                    micropython.heap_lock()
                    frames(view, player, heat)
                    micropython.heap_unlock()
            for level in (200, [1, 2] if view is not strip else [1]):
                player.play("level_meter", source=lambda: level)
                micropython.heap_lock()
                player.draw()
                micropython.heap_unlock()
        asyncio.run(player.arun(0))
        print(strip.shown)
    """)
        >= 2 * 12 * 2 * 2 + 1
    )


def test_a_function_plays_as_a_pattern_and_fades_in(wire):
    player = Player(wire.strip(2))
    pattern = player.play(lambda x, y, t, blue: rgb(x, 0, blue), fade_ms=100, blue=1)
    steps(player, 50, 50)
    pattern.set(blue=0)
    steps(player, 10)
    assert [frame[1] for frame in wire.frames] == [(64, 0, 128), (128, 0, 255), (128, 0, 0)]


def test_a_class_takes_color_for_colour_unless_it_has_its_own(wire):
    class American(Solid):
        def __init__(self, strip, color):
            super().__init__(strip, color)

    player = Player(wire.strip(1))
    for blue, kind in enumerate((Solid, American), 1):
        player.play(kind, 0, color=blue)
        player.step()
    player.play(Breathe, 0, color=3, background=3)
    player.step()
    assert wire.frames == [[(0, 0, 1)], [(0, 0, 2)], [(0, 0, 3)]]
    with pytest.raises(TypeError, match="color"):
        player.play(Solid, color=1, colour=2)


def test_with_no_ram_a_fade_is_left_out_and_an_effect_says_what_to_change():
    colour, message = unix.value("""
        import gc
        from pixelwire.effects import Breathe, Fire
        from pixelwire.pixels import Pixels
        from pixelwire.player import Player

        player = Player(Pixels(memoryview(bytearray(120_000)), 3))
        spare, ballast = bytearray(20_000), []
        for size in (1_000_000, 30_000):
            try:
                while True:
                    ballast.append(bytearray(size))
            except MemoryError:
                pass
        del spare
        player.play(Breathe, colour=9, background=9)
        try:
            player.play(Fire)
        except MemoryError as error:
            player.draw()
            print((player.strip[-1], str(error)))
    """)
    assert colour == (0, 0, 9)
    assert "40000 LEDs: play it on a Segment" in message
