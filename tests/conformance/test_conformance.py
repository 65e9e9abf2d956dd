"""Every transport with every part, judged by the LED models, against faults of other drivers."""

import colorsys
import random

import pytest

from pixelwire.parts import PARTS, find
from standins import platforms
from standins.lines import CLOCK, DATA

NAMES = [part.name for part in PARTS]
DUAL = [part.name for part in PARTS if part.max_freq]
SLEEPERS = [part.name for part in PARTS if part.wake_us]
BOTH_KINDS = ["sk6812", "587-2056-247F"]


def on(chosen):
    return pytest.mark.parametrize("platform", chosen, ids=lambda platform: platform.name)


everywhere = on(platforms.EVERY)
on_micropython = on([platform for platform in platforms.EVERY if platform.micropython])


def picture(part, count, seed=0):
    rng = random.Random(f"{part} {count} {seed}")
    return [tuple(rng.randbytes(len(find(part).order))) for _ in range(count)]


def each(platform, code, cases):
    """Each case with its `Lines`."""
    cases = list(cases)
    return zip(cases, platform.run(code, cases), strict=True)


SHOW = """
    def case(part, pictures):
        with make(part, len(pictures[0])) as strip:
            for colours in pictures:
                strip[:] = colours
                strip.show()
                strip.fill(0x123456)  # while that frame may still be going out
"""


@everywhere
def test_back_to_back_frames_arrive_whole_apart_and_untorn(platform):
    cases = [(part, [picture(part, 3, seed) for seed in range(3)]) for part in NAMES]
    for (part, pictures), lines in each(platform, SHOW, cases):
        chain = lines.chain(part, 3)
        assert [frame.colours for frame in chain.frames] == pictures, part
        if part not in DUAL:
            assert chain.timing["reset"].count == 2
            assert len(lines.edges()) == 2 * 8 * 3 * 3 * len(find(part).order)  # no stray edge
        for pin in (DATA, CLOCK):
            assert lines.edges(pin)[-1:, 1].sum() == 0, f"{part} leaves GPIO {pin} high"
        # LEDs past the declared length stay dark, unless the sheet demands an end frame of ones.
        if find(part).end_frame == "zeros":
            assert not any(map(any, lines.chain(part, 6).colours[3:])), part


@everywhere
def test_one_show_reaches_the_last_led(platform):
    lengths = [(part, count) for part in DUAL for count in (1, 65)]
    lengths += [("sk9822", 64), ("0808-ic", 144), ("ws2812b", 65), ("sk6812", 1)]
    # Enough for two SPI transfers, which a clocked part must not mind.
    lengths += [("sk9822", 1030)]
    cases = [(part, [picture(part, count)]) for part, count in lengths]
    for (part, (colours,)), lines in each(platform, SHOW, cases):
        assert lines.chain(part, len(colours)).colours == colours, part


@everywhere
def test_nothing_moves_without_a_show_and_a_stall_breaks_no_frame(platform):
    code = """
        def case(part, show):
            with make(part, 4, end_frame="zeros" if part == "0808-ic" else None) as strip:
                strip.fill((1, 2, 3))
                if show:
                    strip.show()
                stall(5000)
                strip.wait()
                return strip.busy
    """
    cases = [(part, show) for part in NAMES for show in (False, True)]
    for (part, show), lines in each(platform, code, cases):
        assert lines.result is False
        if show:
            colours = [colour[:3] for colour in lines.chain(part, 6).colours]
            assert colours == [(1, 2, 3)] * 4 + [(0, 0, 0)] * 2
        else:
            assert len(lines.edges(DATA)) == len(lines.edges(CLOCK)) == 0, part


@everywhere
def test_the_clock_is_never_faster_than_asked(platform):
    code = """
        def case(freq):
            with make("apa102", 2, freq=freq) as strip:
                strip.fill((1, 2, 3))
                strip.show()
    """
    cases = [(100_000,), (1_000_000,), (6_500_000,), (12_500_000,), (15_000_000,), (None,)]
    for (freq,), lines in each(platform, code, cases):
        chain = lines.chain("apa102", 2)
        assert chain.colours == [(1, 2, 3)] * 2
        assert 0.9999 <= chain.timing["period"].min * (freq or 5e6) / 1e9 < 1.3


@everywhere
def test_dimming_sleep_and_wake(platform):
    code = """
        def case(part):
            with make(part, 3) as strip:
                strip.fill((9, 8, 7))
                strip.set_dimming(5, 2)
                strip.sleep(0, 2)
                strip.show()
                strip.wake(1, 2)
    """
    for (part,), lines in each(platform, code, [(part,) for part in SLEEPERS]):
        chain = lines.chain(part, 3)
        assert chain.frames[1].asleep == [True, True, False]
        assert chain.asleep == [True, False, False]
        assert (chain.colours[1:], chain.dimming[1:]) == ([(9, 8, 7)] * 2, [31, 5])
        assert chain.timing["wake"].min >= 1e6


@everywhere
def test_a_hundred_reruns_leak_nothing(platform):
    lines = platform.once("""
        import gc

        before, wire.events = claimed(), None
        for round in range(100):
            if round == 4:
                gc.collect()
                used = getattr(gc, "mem_alloc", int)()
            make("apa102" if round % 2 else "sk6812", 2).deinit()
        gc.collect()
        grown, wire.events = getattr(gc, "mem_alloc", int)() - used, []
        return before == claimed(), grown
    """)
    same, grown = lines.result
    assert same and grown < 1500  # a leak of one block a round would be 3,072


@everywhere
def test_a_dropped_strip_finishes_its_frame_and_a_new_one_takes_over(platform):
    code = """
        import gc

        def case(part):
            before = claimed()
            first = make(part, 2)
            first.fill(0x010203)
            first.show()
            del first  # in mid-frame
            gc.collect()
            garbage = [bytearray(b"U" * size) for size in range(1, 60)]
            second = make(part, 2)
            second.fill(0x040506)
            second.show()
            with make(part, 2):
                closed = wire.error(second.show)
            second.deinit()
            return before == claimed(), closed
    """
    for (part,), lines in each(platform, code, [(part,) for part in BOTH_KINDS]):
        assert lines.result[0] and "closed" in lines.result[1]
        frames = [frame.colours for frame in lines.chain(part, 2).frames]
        assert frames == [[(1, 2, 3)] * 2, [(4, 5, 6)] * 2]


@everywhere
def test_a_brightness_sweep_keeps_order_hue_and_the_colours_as_written(platform):
    code = """
        def case(part):
            with make(part, 2) as strip:
                strip[::-1] = [(200, 100, 0), (1, 2, 3)]
                for step in range(11):
                    strip.brightness = step / 10
                    strip.show()
                strip.gamma = 2.2
                strip.show()
                return strip[:], len(strip.buf)
    """
    for (part,), lines in each(platform, code, [(part,) for part in BOTH_KINDS]):
        assert lines.result == ([(1, 2, 3), (200, 100, 0)], 6)
        *sweep, curved = [frame.colours[1] for frame in lines.chain(part, 2).frames]
        assert sweep == [(20 * step, 10 * step, 0) for step in range(11)]
        assert colorsys.rgb_to_hsv(*sweep[1])[0] == colorsys.rgb_to_hsv(*sweep[10])[0]
        assert curved == (149, 33, 0)


@on_micropython
def test_show_allocates_nothing(platform):
    code = """
        import micropython

        def case(part):
            with make(part, 5) as strip:
                strip.show()
                strip.wait()
                events, wire.events = wire.events, None
                micropython.heap_lock()
                strip.show()
                strip.show()
                micropython.heap_unlock()
                wire.events = events
                return True
    """
    assert all(lines.result for lines in platform.run(code, [(part,) for part in NAMES]))


WITH_LANES = (platforms.SIMULATOR, platforms.RP2040, platforms.RP2350, platforms.ESP32)


@on([platform for platform in platforms.EVERY if platform not in WITH_LANES])
def test_a_transport_without_lanes_says_so(platform):
    lines = platform.once("""
        before = claimed()
        errors = [
            wire.error(Strip, "sk6812", 2, range(2, 4), spi=bus, **defaults),
            wire.error(Strip, "apa102", 2, range(2, 4), 5, spi=bus, **defaults),
        ]
        return errors, before == claimed()
    """)
    errors, unchanged = lines.result
    assert unchanged and all(text.startswith("ValueError") and "lanes" in text for text in errors)
