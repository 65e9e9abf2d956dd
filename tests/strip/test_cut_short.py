"""Ctrl-C or a lack of RAM at every moment of a call, judged by what the LEDs show afterwards."""

import functools
import itertools

import pytest

from pixelwire import Strip
from pixelwire.compat import _micropython, dotstar, neopixel
from pixelwire_tools.sim import Simulator
from rig.moments import cut_short
from rig.strips import CLOCK, DATA, Wired

SLEEPER, LIT = "587-2056-247F", (200, 100, 50)
OPTIONS = "brightness gamma white_balance order hd dither max_ma auto_sleep".split()
SHAPED = {"gamma": 2.2, "max_ma": 20}

pytestmark = pytest.mark.parametrize(
    "error", [KeyboardInterrupt, pytest.param(MemoryError, marks=pytest.mark.wide)]
)


def sweep(trial, error):
    """Run `trial(cut)` for each moment of the action that it passes to `cut`."""
    reached = []
    trial(lambda action: action())  # so that no import is counted
    for moment in itertools.count():
        trial(lambda action, at=moment: reached.append(cut_short(action, at, error)))
        if not reached[-1]:
            break
    assert moment > 8


def picture(leds):
    """What every lane shows after one more frame of one colour."""
    leds.strip.fill(LIT)
    leds.strip.show()
    chains = [leds.chain(lane) for lane in range(leds.strip.lanes)]
    return [(chain.colours, chain.dimming, chain.asleep) for chain in chains]


@functools.cache
def untroubled(part, lanes, **options):
    with Wired(part, 2, lanes, **options) as leds:
        return picture(leds)


@pytest.mark.parametrize(
    ("part", "lanes", "options"),
    [
        ("sk6812", 1, {}),
        ("sk6812", 1, {"background": False, "brightness": 0.5}),
        ("sk6812", 3, {"gamma": 2.2}),
        (SLEEPER, 2, {"auto_sleep": True, "hd": True}),
    ],
)
def test_show(part, lanes, options, error):
    def trial(cut):
        with Wired(part, 2, lanes, **options) as leds:
            leds.strip.show()
            leds.strip.fill((255, 255, 255))
            cut(leds.strip.show)
            assert picture(leds) == untroubled(part, lanes, **options)

    sweep(trial, error)


def test_show_under_a_budget(error):
    def trial(cut):
        with Wired("sk6812", 2, max_ma=60) as leds:
            leds.strip.fill((255, 255, 255))
            cut(leds.strip.show)
            leds.strip.fill((90, 60, 30))
            chain = leds.shown()
            assert chain.colours == [(90, 60, 30)] * 2
            assert max(frame.current_ma for frame in chain.frames) <= 60

    sweep(trial, error)


@pytest.mark.parametrize("then", ["wake", "a new strip"])
def test_wake(then, error):
    def trial(cut):
        with Wired(SLEEPER, 2) as leds:
            leds.strip.fill(LIT)
            leds.strip.sleep()
            cut(leds.strip.wake)
            if then == "wake":
                leds.strip.wake()
            else:
                leds.strip = Strip(SLEEPER, 2, DATA, CLOCK, transport=leds.simulator.connect)
            assert picture(leds) == untroubled(SLEEPER, 1)

    sweep(trial, error)


@pytest.mark.parametrize("before", [{}, SHAPED], ids=["plain", "shaped"])
@pytest.mark.parametrize(
    ("name", "value"), list(zip(OPTIONS, [0.1, 1.5, (1, 0.5, 0.2), "RGB", True, True, 9, True]))
)
def test_an_option_is_as_it_reads(before, name, value, error):
    def trial(cut):
        with Wired(SLEEPER, 2, **before) as leds:
            cut(lambda: setattr(leds.strip, name, value))
            now = {option: getattr(leds.strip, option) for option in OPTIONS}
            assert picture(leds) == untroubled(SLEEPER, 1, **now)

    sweep(trial, error)


def test_deinit(error):
    def trial(cut):
        with Wired("sk6812", 2) as leds:
            leds.strip.fill(LIT)
            leds.strip.show()
            cut(leds.strip.deinit)
            if leds.strip.closed:
                assert not leds.simulator.links and leds.chain().colours == [LIT] * 2
            else:
                assert picture(leds) == untroubled("sk6812", 1)
        assert not leds.simulator.links

    sweep(trial, error)


def test_a_new_strip_on_the_pins_of_an_old_one(error):
    kept = []

    def trial(cut):
        with Wired(SLEEPER, 2) as leds:
            make = functools.partial(Strip, SLEEPER, 2, DATA, CLOCK)
            leds.strip.show()
            cut(lambda: make(max_ma=500, transport=leds.simulator.connect))
            kept.append(not leds.strip.closed)
            if leds.strip.closed:
                leds.strip = make(transport=leds.simulator.connect)
            assert picture(leds) == untroubled(SLEEPER, 1)
        assert not leds.simulator.links

    sweep(trial, error)
    assert all(kept[1:-25])  # the old one goes only once the new one is open


@pytest.mark.parametrize(
    ("part", "make"),
    [
        ("sk6812", lambda: _micropython.NeoPixel(DATA, 2, part="sk6812")),
        ("sk6812", lambda: neopixel.NeoPixel(DATA, 2, auto_write=False, part="sk6812")),
        ("apa102", lambda: dotstar.DotStar(CLOCK, DATA, 2, auto_write=False)),
    ],
)
@pytest.mark.parametrize("call", ["write", "write after another", "deinit"])
def test_the_drop_ins(part, make, call, error):
    def trial(cut):
        with Simulator() as simulator:
            pixels = make()
            write = getattr(pixels, "show", None) or pixels.write
            other = make() if call == "write after another" else pixels
            cut(pixels.deinit if call == "deinit" else write)
            if call != "deinit":
                pixels.fill(LIT)
                write()
                chain = simulator.chain(part, 2, DATA, CLOCK if part == "apa102" else None)
                assert (chain.colours, chain.violations) == ([LIT] * 2, [])
            pixels.deinit()
            other.deinit()
            assert not simulator.links

    sweep(trial, error)
