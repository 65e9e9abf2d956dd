"""What each encoding puts on the wire, on one lane and on many."""

import asyncio
import random

import numpy as np
import pytest

from pixelwire import Strip
from pixelwire.output import finish_frames
from pixelwire_tools.sim import Simulator
from rig.strips import CLOCK, DATA, DUAL, FIVE, colours


@pytest.mark.parametrize("count", [1, 64, 65, 144, 1000])
@pytest.mark.parametrize("part", [*FIVE, "sk9822"])
def test_one_show_reaches_every_led(wired, part, count):
    leds = wired(part, count)
    leds.strip[:] = picture = colours(random.Random(count), count)
    assert leds.shown().colours == picture


def wire_bytes(leds):
    """Data as sampled on rising clock edges, with no model in between."""
    leds.simulator.drain()
    data, bits = leds.simulator.edges(DATA), ""
    for ns, level in leds.simulator.edges(CLOCK):
        if level:
            bits += str(sum(at <= ns for at, _ in data) % 2)
    return int(bits, 2).to_bytes(len(bits) // 8)


@pytest.mark.parametrize(
    ("part", "count", "end_frame", "tail"),
    [
        ("587-2056-247F", 2, None, bytes(4)),
        ("587-2086-247F", 65, None, bytes(5)),
        ("587-2056-247F", 2, "ones", b"\xff" * 4),
        ("0808-ic", 2, None, b"\xff" * 4),
        ("0808-ic", 81, None, b"\xff" * 6),
        ("0808-ic", 2, "zeros", bytes(4)),
        ("sk9822", 17, None, bytes(6)),
    ],
)
def test_dual_wire_frame(wired, part, count, end_frame, tail):
    leds = wired(part, count, end_frame=end_frame)
    leds.strip[0] = (1, 2, 3)
    leds.strip.set_dimming(5, 1)
    leds.strip.show()
    assert wire_bytes(leds) == bytes(4) + b"\xff\x03\x02\x01" + b"\xe5\0\0\0" * (count - 1) + tail


def test_sk9822_latches_after_an_end_frame_of_ones_too(wired):
    leds = wired("sk9822", 70, end_frame="ones")
    leds.strip.fill((1, 2, 3))
    assert leds.shown().colours == [(1, 2, 3)] * 70


@pytest.mark.parametrize("part", FIVE)
def test_leds_past_the_end_stay_dark(wired, part):
    leds = wired(part, 3, end_frame="zeros" if part == "0808-ic" else None)
    leds.strip.fill((9, 9, 9))
    leds.strip.show()
    leds.strip.show()
    assert leds.chain(leds=6).colours == [(9, 9, 9)] * 3 + [(0, 0, 0)] * 3


def test_order_can_be_given_and_changed(wired):
    leds = wired("sk6812", 1, order="rgb")
    leds.strip[0] = (1, 2, 3)
    leds.strip.show()
    leds.strip.order = "BGR"
    leds.strip.show()
    leds.strip.order = None
    assert [frame.data for frame in leds.shown().frames] == [b"\1\2\3", b"\3\2\1", b"\2\1\3"]
    assert leds.strip.order == "GRB"


def test_an_explicit_white_is_kept(wired):
    leds = wired("sk6812-rgbw", 3)
    leds.strip[:] = [(9, 9, 9, 1), (9, 9, 9), 0x04010203]
    assert leds.shown().colours == [(9, 9, 9, 1), (9, 9, 9, 0), (1, 2, 3, 4)]


@pytest.mark.parametrize("lanes", range(2, 17))
@pytest.mark.parametrize("part", ["sk6812", "sk6812-rgbw", "0808-ic"])
def test_lanes(wired, part, lanes):
    rng = random.Random(lanes)
    count = rng.randint(1, 9)
    leds = wired(part, count, lanes)
    pictures = [colours(rng, count * lanes, leds.strip.bpp) for _ in range(3)]
    for picture in pictures:
        leds.strip[:] = picture
        leds.strip.show()
    for lane in range(lanes):
        seen = [frame.colours for frame in leds.chain(lane).frames]
        assert seen == [picture[lane * count : (lane + 1) * count] for picture in pictures]
    assert leds.simulator.edges(DATA - 1) == leds.simulator.edges(DATA + lanes) == []


@pytest.mark.parametrize("part", FIVE)
def test_edits_during_a_transfer_miss_that_frame(wired, part):
    leds = wired(part, 40)
    leds.strip.fill((1, 2, 3))
    leds.strip.show()
    assert leds.strip.busy
    leds.strip.fill((9, 9, 9))
    leds.strip.wait()
    assert not leds.strip.busy
    assert leds.chain().colours == [(1, 2, 3)] * 40


def test_auto_write_shows_each_change_once(wired):
    leds = wired(DUAL[0], 2, auto_write=True)
    leds.strip.fill((8, 8, 8))
    leds.strip[0] = (2, 4, 6)
    leds.strip[1:] = 0
    leds.strip.brightness = 0.5
    leds.strip.set_dimming(3)
    assert [(*frame.colours, frame.dimming[0]) for frame in leds.chain().frames] == [
        ((8, 8, 8), (8, 8, 8), 31),
        ((2, 4, 6), (8, 8, 8), 31),
        ((2, 4, 6), (0, 0, 0), 31),
        ((1, 2, 3), (0, 0, 0), 31),
        ((1, 2, 3), (0, 0, 0), 3),
    ]


def test_ashow_lets_other_tasks_run(wired):
    leds = wired("sk6812", 30)
    turns = []

    async def other():
        while True:
            turns.append(leds.strip.busy)
            await asyncio.sleep(0)

    async def main():
        task = asyncio.create_task(other())
        for value in (1, 2):
            leds.strip.fill(value)
            await leds.strip.ashow()
            assert not leds.strip.busy
        task.cancel()

    asyncio.run(main())
    assert any(turns)
    assert [frame.colours[-1] for frame in leds.chain().frames] == [(0, 0, 1), (0, 0, 2)]


def test_a_new_strip_takes_over_the_pins():
    with Simulator() as simulator:
        older = Strip("sk6812", 2, data=range(2, 4))
        older.fill(1)
        older.show()
        with Strip("sk6812", 2, data=3) as newer:
            with pytest.raises(ValueError, match="newer Strip"):
                older.show()
            older.deinit()
            newer.fill(2)
            newer.show()
        newer.deinit()
        chain = simulator.chain("sk6812", 2, 3)
    assert chain.violations == []
    assert [frame.colours[1] for frame in chain.frames] == [(0, 0, 1), (0, 0, 2)]


def test_numpy_numbers_make_a_strip(wired):
    simulator = wired("sk6812", 1).simulator
    arguments = ("0808-ic", np.int64(2), np.arange(4, 6), np.uint8(7))
    options = {"freq": np.float32(1e6), "white_balance": np.ones(3)}
    with Strip(*arguments, **options, transport=simulator.connect) as strip:
        strip.fill(5)
        strip.show()
    assert simulator.chain("0808-ic", 2, 5, 7).colours == [(0, 0, 5)] * 2


def test_finish_frames_returns_once_every_wire_is_idle(wired):
    strips = [wired("sk6812", count).strip for count in (5, 200, 50)]
    for strip in strips:
        strip.show()
    strips[0].deinit()
    assert strips[1].busy and strips[2].busy
    finish_frames()
    assert not any(strip.busy for strip in strips)
