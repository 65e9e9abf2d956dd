"""A part's revisions, and sample periods that the file does not state."""

import random

import pytest

from capture.exports import saleae, sampled
from rig.signals import grb, pulses, random_colours

COLOURS = [(255, 0, 0), (1, 2, 3), (0, 170, 85)]
PRINTED = "#ff0000 #010203 #00aa55"
OURS = (312.5, 937.5, 656.25, 593.75)


def frames(timing, reset_ns=300_000):
    return pulses(grb(COLOURS), grb(COLOURS), timing=timing, reset_ns=reset_ns)


@pytest.mark.parametrize(
    ("timing", "reset_ns", "verdict"),
    [
        (OURS, 300_000, "Conforms to ws2812b, by its older and V5 sheets."),
        ((351, 899, 801, 449), 60_000, "Conforms to ws2812b, by its older sheet."),
        ((231, 620, 601, 899), 300_000, "Conforms to ws2812b, by its V5 sheet."),
        # Each time is within one sheet or the other, but no sheet has them all.
        ((451, 749, 701, 799), 300_000, "T1L by its older sheet; T0H by its V5 sheet."),
        ((231, 720, 651, 599), 60_000, "T0H by its older sheet; reset by its V5 sheet."),
    ],
)
def test_a_capture_must_meet_one_whole_revision(check, timing, reset_ns, verdict):
    code, out = check(saleae(frames(timing, reset_ns)), "ws2812b", "--sample-rate 1GHz")
    assert (code == 0, out.endswith(f"{verdict}\n")) == (verdict.startswith("Conforms"), True)
    assert PRINTED in out


@pytest.mark.parametrize(
    ("mhz", "period", "code"),
    [(4, "250", 1), (8, "125", 1), (12, "83.3", 1), (16, "62.5", 0), (24, "41.7", 0)],
)
@pytest.mark.parametrize("phase", [3, 29, 71])
def test_a_bit_of_whole_samples_shows_no_jitter_and_the_period_is_still_found(
    check, mhz, period, code, phase
):
    edges = [(ns + phase, level) for ns, level in frames(OURS, 300_000 - 593.75)]
    got, out = check(saleae(sampled(edges, mhz)), "ws2812b")
    assert (got, f"Sample period {period} ns" in out, "Too coarse" in out) == (code, True, code)


def test_times_that_were_rounded_twice_are_still_on_their_grid(check):
    rng = random.Random(1)
    edges = [(ns + rng.uniform(-0.99, 0.99), level) for ns, level in sampled(frames(OURS), 16)]
    code, out = check(saleae(edges), "ws2812b")
    assert (code, "Sample period 62.5 ns" in out) == (0, True)


def test_a_failure_that_a_likely_sample_rate_would_excuse_says_so(check):
    capture = saleae(sampled(frames((360, 890, 860, 390), 300_040), 20))
    code, out = check(capture, "ws2811")
    assert (code, "sampled at 20MHz" in out) == (1, True)
    assert check(capture, "ws2811", "--sample-rate 20MHz")[0] == 0
    assert "sampled at" not in check(saleae(frames((600, 650, 900, 350))), "ws2811")[1]


@pytest.mark.parametrize("seed", range(30))
def test_a_coarse_capture_shows_the_right_colours_or_none(check, seed):
    rng = random.Random(seed)
    colours, mhz = random_colours(rng, 4), rng.choice([3, 4, 5, 6])
    zero, one = rng.randint(260, 440), rng.randint(560, 740)
    edges = pulses(grb(colours), timing=(zero, 1237 - zero, one, 1237 - one))
    code, out = check(saleae(sampled(edges, mhz)), flags=f"--sample-rate {mhz}MHz")
    printed = " ".join("#" + bytes(colour).hex() for colour in colours)
    assert code == 1
    assert printed in out or ("#" not in out and "cannot be told" in out)


@pytest.mark.parametrize("timing", [(410, 870, 820, 460), (490, 760, 870, 385)])
def test_zeros_measured_beyond_the_sheets_middle_stay_zeros(check, timing):
    assert PRINTED in check(saleae(sampled(frames(timing), 4)))[1]
