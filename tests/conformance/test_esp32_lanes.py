"""Lanes on ESP32 and on other MicroPython ports, and the steps of each chip's RMT."""

import random

import pytest

from pixelwire.parts import PARTS, find
from standins.platforms import ESP32, OTHER_PORT, esp32

OLD = esp32(version=(1, 26))
PINS = [2, 21, 4, 5, 19, 0, 12, 13, 14, 15, 16, 17, 18, 3, 1, 10]
CLOCK = 11
SHOW = """
    def case(part, pins, pictures):
        clock = 11 if find(part).max_freq else None
        with Strip(part, len(pictures[0]) // len(pins), pins, clock) as strip:
            held = claimed()
            for colours in pictures:
                strip[:] = colours
                strip.show()
        return len(held), claimed()
"""


def on(*chosen):
    return pytest.mark.parametrize("platform", chosen, ids=lambda platform: platform.name)


def wide(*chosen):
    return [pytest.param(platform, marks=pytest.mark.wide) for platform in chosen]


def pictures(part, leds, frames=2):
    rng = random.Random(f"{part} {leds}")
    channels = len(find(part).order)
    return [[tuple(rng.randbytes(channels)) for _ in range(leds)] for _ in range(frames)]


def check(lines, part, pins, sent):
    count = len(sent[0]) // len(pins)
    for lane, pin in enumerate(pins):
        frames = [frame.colours for frame in lines.chain(part, count, pin, CLOCK).frames]
        assert frames == [colours[lane * count : (lane + 1) * count] for colours in sent], pin
        assert lines.edges(pin)[-1, 1] == 0


@on(ESP32, OTHER_PORT, *wide(OLD, esp32("ESP32C3"), esp32("ESP32P4")))
def test_each_lane_gets_its_own_colours_on_any_pins(platform):
    shapes = [("sk6812", 2), ("ws2812b", 8), ("sk6812-rgbw", 9), ("587-1024-147F", 16)]
    shapes += [("apa102", 2), ("0808-ic", 8), ("587-2056-247F", 11)]
    cases = [(part, PINS[:lanes], pictures(part, 2 * lanes)) for part, lanes in shapes]
    if platform is ESP32:
        cases += [("apa102", [33, 2, 32], pictures("apa102", 6))]
    for case, lines in zip(cases, platform.run(SHOW, cases)):
        check(lines, *case)
        assert lines.result[1] == []


@pytest.mark.parametrize(
    ("platform", "channels"),
    [(ESP32, 7), (OLD, 7), (esp32("ESP32S3", spelt="ESP32-S3-FN8"), 3), (esp32("ESP32C6"), 1)],
)
def test_lanes_overlap_on_every_channel_but_the_one_for_the_rest(platform, channels):
    case = "sk6812", PINS[:9], pictures("sk6812", 9 * 20, 1)
    (lines,) = platform.run(SHOW, [case])
    check(lines, *case)
    spans = [lines.edges(pin)[[0, -1], 0] for pin in PINS[:9]]
    overlaps = [later[0] < earlier[1] for earlier, later in zip(spans, spans[1:])]
    assert overlaps == [True] * channels + [False] * (8 - channels)
    assert lines.result == (channels, [])


def test_channels_take_at_most_half_of_the_free_ram():
    start = """
    import gc, sys
    sys.modules["gc"] = wire.Namespace(gc, mem_free=lambda: 2 * 10 * (192 + 96 * 3))
    """
    cases = [("sk6812", PINS[:6], pictures("sk6812", 6 * count, 1)) for count in (10, 11, 17)]
    for case, lines, held in zip(cases, ESP32.run(start + SHOW, cases), (3, 2, 0)):
        check(lines, *case)
        assert lines.result[0] == held


@on(ESP32, OLD)
def test_lanes_survive_what_other_code_does_to_their_pins_and_channels(platform):
    code = """
        import esp32

        def case(deed):
            with Strip("sk6812", 20, range(2, 10)) as strip:
                strip.fill(0x010203)
                wire.error(exec, deed, {"esp32": esp32, "Pin": machine.Pin})
                strip.show()
                strip.show()
            for channel in list(esp32.held.values()):
                channel.deinit()
            machine.Pin(20, machine.Pin.IN)
    """
    deeds = [
        "Pin(2, Pin.OUT); Pin(9, Pin.IN)",
        "try: esp32.RMT(0, pin=Pin(20))\nexcept OSError: pass",
        "esp32.for_bitstream = None",
    ]
    for lines in platform.run(code, [(deed,) for deed in deeds]):
        check(lines, "sk6812", range(2, 10), [[(1, 2, 3)] * 160] * 2)
        assert len(lines.edges(20)) == 0


@on(ESP32, OLD)
def test_lanes_leave_the_users_channel_alone(platform):
    lines = platform.once("""
        import esp32

        remote = esp32.RMT(6, pin=machine.Pin(20), clock_div=80)
        with Strip("sk6812", 1, range(2, 10)) as strip:
            strip.fill(0x010203)
            strip.show()
        remote.write_pulses([5, 5], True)
    """)
    check(lines, "sk6812", range(2, 10), [[(1, 2, 3)] * 8])
    rise, fall = lines.edges(20)[:, 0]
    assert fall - rise == pytest.approx(5000)


def test_a_channel_that_never_finishes_is_named_and_its_lane_goes_on_without():
    lines = ESP32.once("""
        import esp32

        with Strip("sk6812", 1, (2, 3)) as strip:
            strip.fill(0x010203)
            esp32.stuck.add(0)
            error = wire.error(strip.show)
            strip.show()
        return error, claimed()
    """)
    assert "RMT channel never finished" in lines.result[0] and lines.result[1] == []
    check(lines, "sk6812", (2, 3), [[(1, 2, 3)] * 2] * 2)


@on(ESP32, OTHER_PORT)
def test_showing_lanes_allocates_nothing(platform):
    code = """
        import micropython

        def case(part, clock, freq):
            with Strip(part, 2, range(2, 11), clock, freq=freq) as strip:
                events, wire.events = wire.events, None
                micropython.heap_lock()
                strip.show()
                micropython.heap_unlock()
                wire.events = events
                return True
    """
    assert all(
        lines.result for lines in platform.run(code, [("sk6812", None, None), ("apa102", 11, None)])
    )


def test_the_lanes_clock_keeps_to_its_rate_and_to_the_pause_after_waking():
    code = """
        def case(freq):
            with Strip("587-2056-247F", 2, (2, 4), 11, freq=freq) as strip:
                strip.fill((9, 8, 7))
                strip.sleep(1, 3)
                machine.Pin(11, machine.Pin.IN)
                strip.wake(2, 3)
    """
    rates = (50_000, 1_000_000, 4_999_999, 15_000_000)
    for freq, lines in zip(rates, ESP32.run(code, [(freq,) for freq in rates])):
        first, second = (lines.chain("587-2056-247F", 2, pin, CLOCK) for pin in (2, 4))
        assert first.asleep == [False, True] and second.colours == [(9, 8, 7)] * 2
        assert first.timing["period"].min >= 1e9 / freq and second.timing["wake"].min >= 1e6


@on(
    *(esp32("ESP32C6", version) for version in ((1, 26), (1, 27))),
    *(esp32(chip) for chip in ("ESP32C5", "ESP32H2", "ESP32P4")),
)
def test_each_chips_rmt_keeps_the_windows_or_says_that_it_cannot(platform):
    code = """
        def case(part):
            def show():
                with make(part, 1) as strip:
                    strip[0] = 0x55AA0F
                    strip.show()
            return wire.error(show)
    """
    parts = [part.name for part in PARTS if not part.max_freq]
    for part, lines in zip(parts, platform.run(code, [(part,) for part in parts])):
        if part == "ws2812b" and "h2" in platform.name:
            assert "steps of 62.5 ns cannot make 580 to 600 ns" in lines.result
        else:
            assert lines.chain(part, 1).colours[0][:3] == (0x55, 0xAA, 0x0F)
