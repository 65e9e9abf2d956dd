import asyncio
import random

import pytest

from pixelwire import Strip
from rig.strips import CLOCK, DATA, SLEEPERS

RED, BLACK = (200, 0, 0), (0, 0, 0)


@pytest.mark.parametrize("part", SLEEPERS)
def test_lamps_sleep_until_woken_and_get_their_colour_back(wired, part):
    leds = wired(part, 5)
    leds.strip.fill(RED)
    leds.strip.set_dimming(7)
    leds.strip.sleep(1, 4)
    assert leds.chain().asleep == [False, True, True, True, False]
    leds.strip.set_dimming(9, 2, 3)
    assert leds.shown().asleep == [False, True, True, True, False]
    leds.strip.wake(2, -1)
    chain = leds.chain()
    assert chain.asleep == [False, True, False, False, False]
    assert chain.colours == [RED, BLACK, RED, RED, RED]
    assert chain.dimming[2:] == [9, 7, 7]
    waking, restored = chain.frames[-2:]
    assert restored.start_ns - waking.end_ns >= 1_000_000
    assert waking.colours[0] == RED, "lamps that were awake must not blink"


def test_waking_lamps_that_are_awake_does_not_blink_them(wired):
    leds = wired(SLEEPERS[0], 2)
    leds.strip.fill(RED)
    leds.strip.show()
    leds.strip.wake()
    assert [frame.colours for frame in leds.chain().frames] == [[RED] * 2] * 2


@pytest.mark.parametrize("restarted", [False, True])
def test_a_later_strip_wakes_what_an_earlier_one_left_asleep(wired, restarted):
    from pixelwire import output

    leds = wired(SLEEPERS[0], 3)
    leds.strip.sleep()
    leds.strip.deinit()
    if restarted:
        output.holders.clear()
    with Strip(SLEEPERS[0], 3, DATA, CLOCK, transport=leds.simulator.connect) as strip:
        strip.fill(RED)
        strip.wake() if restarted else strip.show()
    assert leds.chain().colours == [RED] * 3


@pytest.mark.parametrize("options", [{}, {"hd": True}, {"dither": True}, {"max_ma": 200}])
@pytest.mark.parametrize("lanes", [1, 3])
def test_auto_sleep_loses_no_frame(wired, lanes, options):
    rng = random.Random(lanes)
    leds = wired(SLEEPERS[1], 8, lanes, auto_sleep=True, **options)
    for _ in range(12):
        picture = [rng.choice([BLACK, BLACK, (255, 0, 255)]) for _ in range(8 * lanes)]
        leds.strip[:] = picture
        leds.strip.show()
        chains = [leds.chain(lane) for lane in range(lanes)]
        assert [colour for chain in chains for colour in chain.colours] == picture
        assert [flag for chain in chains for flag in chain.asleep] == [c == BLACK for c in picture]
        assert leds.strip.current_ma == pytest.approx(sum(chain.current_ma for chain in chains))


def test_black_lamps_draw_a_microampere(wired):
    leds = wired(SLEEPERS[0], 100, auto_sleep=True)
    assert leds.shown().current_ma == pytest.approx(0.1)
    leds.strip.auto_sleep = False
    assert leds.shown().current_ma == pytest.approx(150)


def test_ashow_keeps_the_wake_pause(wired):
    leds = wired(SLEEPERS[0], 2, auto_sleep=True)
    leds.strip.show()
    leds.strip[1] = RED
    asyncio.run(leds.strip.ashow())
    assert leds.chain().colours == [BLACK, RED]
