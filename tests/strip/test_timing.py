"""Pulse widths from the real opcodes, stepped one system clock at a time."""

import itertools

import pytest

from pixelwire import Part
from pixelwire.parts import PARTS
from rig.strips import CLOCK, DATA, DUAL, SINGLE

NOMINAL = {
    "sk6812": {0: (300, 900), 1: (600, 600)},
    "587-1024-147F": {0: (300, 900), 1: (900, 300)},
}
MEGAHERTZ = [48, 125, 133, 150, 200, 250]


def widths(edges):
    return [later[0] - earlier[0] for earlier, later in itertools.pairwise(edges)]


@pytest.mark.parametrize("lanes", [1, 3, 16])
@pytest.mark.parametrize("mhz", [125, 150])
@pytest.mark.parametrize("part", SINGLE)
def test_every_pulse_is_within_a_system_clock_of_nominal(wired, part, mhz, lanes):
    leds = wired(part, 3, lanes, mhz * 10**6)
    leds.strip.fill((0x5A, 0xC3, 0x0F))
    leds.shown()
    bits = [int(bit) for bit in f"{0xC35A0F:024b}" * 3]
    nominal = [ns for bit in bits for ns in NOMINAL[part][bit]][:-1]
    assert widths(leds.simulator.edges(DATA)) == pytest.approx(nominal, abs=1000 / mhz)


@pytest.mark.parametrize("mhz", MEGAHERTZ)
@pytest.mark.parametrize("part", [part.name for part in PARTS])
def test_every_part_conforms_at_every_usual_clock(wired, part, mhz):
    leds = wired(part, 2, system_hz=mhz * 10**6)
    leds.strip.fill((0x5A, 0xC3, 0x0F))
    leds.strip.show()
    leds.strip.fill((1, 2, 3))
    assert [colour[:3] for colour in leds.shown().colours] == [(1, 2, 3)] * 2


@pytest.mark.parametrize("part", [*SINGLE, "ws2812b"])
def test_any_clock_conforms_or_is_refused(wired, part):
    refused = []
    for hz in range(2_000_000, 300_000_000, 3_700_003):
        try:
            leds = wired(part, 1, system_hz=hz)
        except ValueError as error:
            assert "system clock" in str(error)
            refused.append(hz)
            continue
        leds.strip[0] = (0x5A, 0xC3, 0x0F)
        leds.strip.show()
        assert leds.shown().colours == [(0x5A, 0xC3, 0x0F)]
    assert refused[0] == 2_000_000
    assert part == "ws2812b" or max(refused) < 15_000_000


@pytest.mark.parametrize(("part", "reset_ns"), [("sk6812", 80_000), ("587-1024-147F", 250_000)])
def test_back_to_back_frames_keep_the_reset_and_little_more(wired, part, reset_ns):
    leds = wired(part, 2)
    for value in range(4):
        leds.strip.fill((value, 0, 0))
        leds.strip.show()
    assert [frame.colours[1] for frame in leds.chain().frames] == [(n, 0, 0) for n in range(4)]
    gaps = [width for width in widths(leds.simulator.edges(DATA)) if width > 2000]
    assert len(gaps) == 3
    assert all(reset_ns <= gap <= reset_ns * 1.1 for gap in gaps)


@pytest.mark.parametrize("mhz", MEGAHERTZ)
@pytest.mark.parametrize("freq", [None, 100_000, 7_777_777, 12_500_000, 15_000_000])
def test_no_clock_period_is_shorter_than_asked(wired, freq, mhz):
    leds = wired(DUAL[0], 2, system_hz=mhz * 10**6, freq=freq)
    leds.strip.show()
    leds.shown()
    periods = widths(leds.simulator.edges(CLOCK)[::2])
    asked = 1e9 / (freq or 5_000_000)
    assert min(periods) >= asked - 1e-6
    assert sorted(periods)[len(periods) // 2] < asked + 2000 / mhz


def test_a_part_of_your_own(wired):
    part = Part(
        "mine",
        order="BRG",
        channel_ma=12,
        idle_ma=0.5,
        reset_us=500,
        t0h=(200, 350, 500),
        t0l=(650, 800, 950),
        t1h=(550, 700, 850),
        t1l=(450, 600, 750),
    )
    leds = wired(part, 1)
    leds.strip[0] = (1, 2, 3)
    leds.strip.show()
    assert [frame.data for frame in leds.shown().frames] == [b"\x03\x01\x02"] * 2
