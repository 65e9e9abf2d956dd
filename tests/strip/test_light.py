"""Brightness, gamma, white balance, hd and dithering, as the LEDs receive them."""

import random

import pytest

from rig.strips import DUAL, colours

GREYS = [(value,) * 3 for value in range(256)]


def true_values(picture, brightness=1, gamma=1, balance=(1, 1, 1)):
    return [
        255 * (value / 255) ** gamma * brightness * gain
        for colour in picture
        for value, gain in zip(colour, balance)
    ]


def levels(lamps):
    """In steps of the eight-bit scale, with the current field taken into account."""
    return [v * field / 31 for colour, field in zip(lamps.colours, lamps.dimming) for v in colour]


@pytest.mark.parametrize("seed", range(12))
def test_light_is_rounded_once_and_buf_reads_back(wired, seed):
    rng = random.Random(seed)
    leds = wired(rng.choice(["sk6812", DUAL[0]]), 40)
    leds.strip[:] = picture = colours(rng, 40)
    brightness, gamma, balance = 1, 1, (1, 1, 1)
    for change in rng.choices(range(3), k=5):
        if change == 0:
            leds.strip.brightness = brightness = rng.choice([0, 1, rng.random(), rng.random() / 50])
        elif change == 1:
            leds.strip.gamma = gamma = rng.uniform(0.5, 3)
        else:
            leds.strip.white_balance = balance = (rng.random(), rng.random(), 1.0)
        expected = true_values(picture, brightness, gamma, balance)
        assert levels(leds.shown()) == pytest.approx(expected, abs=0.53)
        assert leds.strip[:] == picture


@pytest.mark.parametrize("balance", [(255, 128, 0), 0xFF8000, [1, 128 / 255, 0]])
@pytest.mark.parametrize("order", [None, "BRG"])
def test_white_balance_follows_the_colour_not_its_place(wired, balance, order):
    leds = wired("sk6812", 1, white_balance=balance, order=order)
    leds.strip.fill(0xFFFFFF)
    assert leds.shown().frames[0].data == (b"\0\xff\x80" if order else b"\x80\xff\0")


def test_a_brightness_sweep_is_monotonic_and_keeps_the_hue(wired):
    leds = wired("sk6812", 1)
    leds.strip[0] = (255, 120, 30)
    for step in range(201):
        leds.strip.brightness = step / 200
        leds.strip.show()
    seen = [frame.colours[0] for frame in leds.chain().frames]
    for channel in zip(*seen):
        assert list(channel) == sorted(channel)
    assert all(abs(green - red * 120 / 255) < 0.75 for red, green, _ in seen)
    assert (seen[0], seen[-1]) == ((0, 0, 0), (255, 120, 30))


@pytest.mark.parametrize("part", DUAL)
def test_hd_keeps_a_dim_ramp_smooth(wired, part):
    leds = wired(part, 256, gamma=2.2, brightness=0.1)
    leds.strip[:] = GREYS
    assert len(set(levels(leds.shown()))) == 27
    leds.strip.hd = True
    ramp = levels(leds.shown())
    assert len(set(ramp)) >= 200
    assert ramp == sorted(ramp)


@pytest.mark.parametrize("seed", range(20))
def test_hd_is_monotonic_and_close_at_any_setting(wired, seed):
    rng = random.Random(seed)
    brightness, gamma = rng.choice([1, rng.random()]), rng.choice([1, rng.uniform(1, 3)])
    dimming = rng.choice([31, rng.randrange(32)])
    leds = wired(DUAL[0], 256, gamma=gamma, brightness=brightness, hd=True)
    leds.strip[:] = GREYS
    leds.strip.set_dimming(dimming)
    chain = leds.shown()
    ramp = levels(chain)
    assert ramp == sorted(ramp)
    expected = true_values(GREYS, brightness * dimming / 31, gamma)
    for level, value, field in zip(ramp[::3], expected[::3], chain.dimming):
        assert abs(level - value) <= 0.65 * field / 31 + 0.015


@pytest.mark.parametrize(("part", "hd"), [("sk6812", False), (DUAL[0], False), (DUAL[0], True)])
@pytest.mark.parametrize("brightness", [0.03, 0.5, 1])
def test_the_dithered_mean_is_within_a_quarter_step(wired, part, hd, brightness):
    leds = wired(part, 64, gamma=2.2, brightness=brightness, dither=True, hd=hd)
    leds.strip[:] = picture = [*colours(random.Random(1), 62), (0, 0, 0), (255, 255, 255)]
    for _ in range(8):
        leds.strip.show()
    frames = [levels(frame) for frame in leds.chain().frames]
    means = [sum(values) / 8 for values in zip(*frames)]
    assert means == pytest.approx(true_values(picture, brightness, 2.2), abs=0.25)
    assert means[-6:-3] == [0, 0, 0]


def test_options_switched_off_again_leave_the_bytes_as_written(wired):
    options = {"gamma": 2.0, "white_balance": (1, 0.5, 0.5), "hd": True, "dither": True}
    leds = wired(DUAL[0], 20, max_ma=50, **options)
    assert {name: getattr(leds.strip, name) for name in options} == options
    leds.strip[:] = picture = colours(random.Random(2), 20)
    assert leds.shown().colours != picture
    strip = leds.strip
    strip.gamma, strip.white_balance, strip.max_ma = 1, None, None
    strip.hd = strip.dither = False
    chain = leds.shown()
    assert (chain.colours, chain.dimming) == (picture, [31] * 20)
