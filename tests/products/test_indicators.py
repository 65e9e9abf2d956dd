import asyncio
import itertools
import random

import pytest

from pixelwire import Strip
from pixelwire.indicators import Panel, blink, breathe, code, level
from pixelwire.layout import Segment
from pixelwire.player import Player
from pixelwire_tools.errors import UsageError
from products.boards import RGB, WEB, stored_for
from rig import unix
from web.lights import BLACK, BLUE, GREEN, RED

LAMPS = {"power": 0, "link": 1, "tank": range(2, 6)}
SLEEPER = "587-2056-247F"


@pytest.fixture
def wired(simulator):
    """A panel, and a function that shows it at a time and gives what the LEDs decoded."""

    def make(part="ws2811", view=lambda strip: strip, **options):
        clock = 3 if part == SLEEPER else None
        strip = Strip(part, 7, 2, clock)
        panel = Panel(view(strip), LAMPS, **options)

        def at(ms):
            panel.draw(ms)
            strip.show()
            chain = simulator.chain(part, 7, 2, clock)
            assert not chain.violations
            at.current_ma = chain.current_ma
            return chain.colours

        return strip, panel, at

    return make


def test_each_state(wired):
    _, panel, at = wired()
    panel.set("power", 0x00FF00)
    panel.set("link", blink("blue", period_ms=500))
    panel.set("tank", level(RED, 0.625))
    assert at(0) == [GREEN, BLUE, RED, RED, (127, 0, 0), BLACK, BLACK]
    assert [at(ms)[1] for ms in (249, 250, 499, 500)] == [BLUE, BLACK, BLACK, BLUE]
    panel.set("link", code("red", 3))
    assert "".join(".#"[at(ms)[1] == RED] for ms in range(0, 2800, 200)) == "#.#.#.......#."
    panel.set("link", breathe("red", 1000))
    assert [at(ms)[1][0] for ms in (0, 260, 500, 740, 1000)] == [0, 68, 255, 68, 0]


def test_an_alarm_covers_a_lamp_and_gives_it_back(wired):
    _, panel, at = wired()
    panel.set("link", BLUE)
    panel.set("link", RED, priority=2, for_ms=300)
    panel.set("link", GREEN, priority=1, for_ms=500)
    assert [at(9000 + ms)[1] for ms in (0, 299, 300, 499, 500)] == [RED, RED, GREEN, GREEN, BLUE]
    panel.set("link", RED, priority=1)
    panel.clear("link")
    assert at(0)[1] == RED
    panel.clear("link", priority=1)
    assert at(0)[1] == BLACK and panel.steady_for(0) is None


def test_a_lifetime_outlasts_the_wrap_of_the_ticks(wired):
    _, panel, at = wired()
    panel.set("link", RED, for_ms=300)
    assert [at(ms % 2**30)[1] for ms in (-100, 100, 200)] == [RED, RED, BLACK]


@pytest.mark.parametrize("seed", range(12))
def test_the_picture_holds_for_as_long_as_steady_for_says(simulator, seed):
    rng, strip = random.Random(seed), Strip("ws2811", 7, 2)
    panel, exact = Panel(strip, LAMPS), seed % 2
    kinds = [
        lambda: blink(RED, period := rng.randint(2, 90), rng.randint(1, period - 1)),
        lambda: code(BLUE, rng.randint(1, 4), rng.randint(2, 40), rng.randint(0, 60)),
        lambda: level(GREEN, rng.random()),
        *[lambda: breathe(RED, rng.randint(200, 400)), lambda: blink(0)] * (not exact),
    ]
    ms = rng.randrange(10**6)
    for _ in range(40):
        life = None if exact else rng.choice([None, rng.randint(1, 200)])
        panel.set(rng.choice(list(LAMPS)), rng.choice(kinds)(), rng.randint(0, 2), life)
        panel.draw(ms)
        picture, steady = strip[:], panel.steady_for(ms)
        for later in range(1, steady or 100):
            panel.draw(ms + later)
            assert strip[:] == picture
        ms += steady or 100
        panel.draw(ms)
        assert not (exact and steady) or strip[:] != picture


def test_dark_lamps_sleep_where_they_can(wired):
    currents = []
    for sleep in (False, True):
        strip, panel, at = wired(SLEEPER, sleep=sleep)
        panel.set("power", blink(GREEN))
        assert [at(ms)[0] for ms in (500, 1000, 1500)] == [BLACK, GREEN, BLACK]
        currents.append(at.current_ma)
    assert currents == pytest.approx([7 * 1.5, 7 * 0.001])


def test_on_a_view_and_over_another_picture(wired):
    strip, panel, at = wired(view=lambda strip: Segment(strip, reverse=True), background=None)
    strip.fill(BLUE)
    panel.set("power", RED)
    assert at(0) == [BLUE, *[BLACK] * 5, RED]


def test_it_plays_as_a_task_and_changes_meanwhile(wired, simulator):
    strip, panel, _ = wired()
    player = Player(strip)
    player.play(panel, fade_ms=0)

    async def program():
        task = asyncio.create_task(player.arun(300))
        panel.set("link", RED, for_ms=100)
        await task

    asyncio.run(program())
    seen = [frame.colours[1] for frame in simulator.chain("ws2811", 7, 2).frames]
    assert [colour for colour, _ in itertools.groupby(seen)] == [RED, BLACK]


@pytest.mark.parametrize(
    "code, cause",
    [
        ("panel.set('lnk', 0)", "no lamp 'lnk': there are link, power, tank"),
        ("panel.set('link', 'rde')", "rde"),
        ("panel.set('link', blink((1, 2, 3, 4)))", "3 values"),
        ("panel.set('link', 0, for_ms=0)", "for_ms runs from 1"),
        ("panel.set('link', blink(1, 100, on_ms=100))", "on_ms runs from 1 to 99"),
        ("panel.set('tank', level(1, 60))", "share runs from 0 to 1"),
        ("Panel(strip, {'a': 7})", "an LED of a runs from 0 to 6"),
        ("Panel(strip, {'a': 1, 'b': [0, 1]})", "LED 1 is given twice"),
        ("Panel(strip, {'a': []})", "a has an LED's number"),
        ("Panel(strip, ['a'])", "lamps is a dict"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(wired, code, cause):
    strip, panel, at = wired()
    panel.set("link", BLUE)
    with pytest.raises((TypeError, ValueError), match=cause):
        exec(code, globals() | {"panel": panel, "strip": strip})
    assert at(0)[1] == BLUE


def test_no_frame_allocates():
    assert unix.value(
        """
        import micropython
        from pixelwire.indicators import *
        from pixelwire.pixels import Pixels
        row = Pixels(memoryview(bytearray(24)), 4)
        panel = Panel(row, {"a": 0, "b": 1, "c": (2, 3, 4)})
        panel.set("a", code("red", 2), 1, for_ms=50); panel.set("b", breathe((1, 2, 3, 255)))
        panel.set("c", level("blue", 0.5))
        def frames():
            micropython.heap_lock()
            for ms in range(0, 1501, 20):
                panel.draw(ms); panel.steady_for(ms)
            micropython.heap_unlock()
        frames()
        print(row[1])
        """
    ) == (1, 2, 3, 255)


PANEL = f"""{RGB}leds = 5
[[lamp]]
name = "power"
leds = 0
color = "#00ff00"
[[lamp]]
name = "door"
leds = "2-1"
state = "Level"
colour = [255, 0, 0]
share = "50%"
pin = 14
[[lamp]]
name = "spare"
leds = 3
"""


@pytest.mark.parametrize("web", ["", WEB], ids=["alone", "with the page"])
def test_from_the_settings_over_whatever_plays(product, web):
    board = product(PANEL + web)
    assert board.colours() == [GREEN, BLACK, BLACK, BLACK, BLACK]
    board.work("GP14=hold")
    board.names["panel"].set("spare", RED)
    board.names["play"]("solid", colour=BLUE, fade_ms=0)
    assert board.colours() == [GREEN, BLACK, RED, RED, BLUE]
    board.work("GP14=release")
    board.light.switch(False)
    assert board.colours() == [GREEN, BLACK, BLACK, RED, BLACK]


@pytest.mark.parametrize(
    "lamp, cause",
    [
        ("leds = 5", "lamp 4: an LED of new runs from 0 to 4"),
        ("leds = 0", "LED 0 is given twice"),
        ('leds = "x"', "leds is an LED's number"),
        ('leds = 4\nstate = "blnik"', "did you mean 'blink'"),
        ('leds = 4\nstate = "code"\ncolour = "red"', "give count too"),
        ('leds = 4\ncolour = "red"\nperiod_ms = 9', "steady lamp 'period_ms'"),
        ('leds = 4\ncolour = "rde"', "rde"),
        ("leds = 4\npin = 9", "give colour too"),
        ("leds = 4\ncolour = 1\npin = 14", "lamp 4 cannot have GPIO 14: lamp 2 has it"),
        ("leds = 4\nstrip = 2", "strip runs from 1 to 1"),
    ],
)
def test_wrong_settings_are_refused(lamp, cause):
    with pytest.raises(UsageError, match=cause):
        stored_for(f'{PANEL}[[lamp]]\nname = "new"\n{lamp}')
