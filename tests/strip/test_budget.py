"""`max_ma`, judged by the current that the LED models work out for themselves."""

import random

import pytest

from pixelwire.parts import find
from pixelwire_tools.settings.strips import warnings
from rig.strips import DUAL, FIVE, SLEEPERS, colours


def pictures(rng, count, bpp):
    white, black = (255,) * bpp, (0,) * bpp
    yield [white] * count
    for _ in range(7):
        yield rng.choice(
            [
                colours(rng, count, bpp),
                colours(rng, 1, bpp) * count,
                [(rng.randrange(12),) * bpp] * count,
                [rng.choice([white, black, black]) for _ in range(count)],
                [white] * count,
            ]
        )


@pytest.mark.parametrize("seed", range(140))
def test_no_frame_exceeds_the_budget_and_a_limited_one_nearly_fills_it(wired, seed):
    rng = random.Random(seed)
    part = find([*FIVE, "sk6812-rgbw"][seed % 6] if seed < 120 else "ws2815")
    count, lanes = rng.choice([1, 3, 30]), rng.choice([1, 1, 2, 9])
    options = {
        "gamma": rng.choice([1, 2.2]),
        "brightness": rng.choice([1, 0.3]),
        "dither": rng.random() < 0.2,
        "hd": part.name in DUAL and rng.random() < 0.4,
        "auto_sleep": part.name in SLEEPERS and rng.random() < 0.4,
    }
    # With no room above idle, lamps that wake overshoot: they cannot wake by halves.
    least = 1.02 if options["auto_sleep"] else 1
    budget = count * lanes * part.idle_ma * rng.choice([least, 1.05, 1.2, 1.6, 3, 8])
    dimming = rng.choice([31, 31, 6])

    def currents(**limit):
        leds = wired(part.name, count, lanes, **options, **limit)
        if part.max_freq:
            leds.strip.set_dimming(dimming)
        final = []
        for picture in pictures(random.Random(seed), count * lanes, leds.strip.bpp):
            leds.strip[:] = picture
            leds.strip.show()
            final.append(leds.strip.current_ma)
        frames = zip(*[leds.chain(lane).frames for lane in range(lanes)])
        on_wire = [sum(lane.current_ma for lane in frame) for frame in frames]
        assert all(pytest.approx(estimate) in on_wire for estimate in final)
        return final, on_wire

    wanted, _ = currents()
    final, on_wire = currents(max_ma=budget)
    assert max(on_wire) <= budget + 1e-6
    for asked, got in zip(wanted, final):
        if asked > budget:
            assert got >= 0.9 * budget
        elif part.in_series and options["dither"] and got >= 0.9 * budget:
            assert got <= asked  # dithering lifts the brightest channel, and so the estimate
        elif asked < budget * 0.9999:
            assert got == pytest.approx(asked)


def test_a_still_picture_does_not_flicker_and_stays_even(wired):
    leds = wired("sk6812", 60, max_ma=500)
    leds.strip.fill((255, 255, 255))
    for _ in range(4):
        leds.strip.show()
    assert len({colour for frame in leds.chain().frames for colour in frame.colours}) == 1


def test_a_budget_below_the_idle_current_is_refused(wired):
    leds = wired(DUAL[0], 100, max_ma=400)
    with pytest.raises(ValueError, match="150 mA"):
        leds.strip.max_ma = 149
    leds.strip.fill(0xFFFFFF)
    assert 360 <= leds.shown().current_ma <= leds.strip.max_ma == 400


def test_current_before_the_first_frame_is_the_idle_current(wired):
    assert wired("0808-ic", 10).strip.current_ma == pytest.approx(7)


@pytest.mark.parametrize("colour", ["red", "blue", "yellow", "white", (10, 255, 128)])
def test_300_ws2815_draw_about_4_a_for_any_full_colour(wired, colour):
    leds = wired("ws2815", 300)
    leds.strip.fill(colour)
    assert leds.shown().current_ma == pytest.approx(leds.strip.current_ma) == 4230
    leds.strip.max_ma = 4300
    assert leds.shown().colours == leds.strip[:]
    leds.strip.max_ma = 2000
    assert 1800 <= leds.shown().current_ma <= 2000


@pytest.mark.parametrize(("part", "ma"), [("ws2815", 4230), ("ws2813", 16380)])
def test_deploy_warns_of_the_current_that_white_draws(part, ma):
    assert f"up to {ma} mA" in " ".join(warnings([{"part": part, "leds": 300, "data": 2}]))
