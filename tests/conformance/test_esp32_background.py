"""`show()` that returns while DMA sends the frame. test_conformance.py covers the common ground."""

import pytest

from standins.platforms import BACKGROUND, ESP32_BACKGROUND, esp32

CHIPS = ("ESP32", "ESP32S2", "ESP32S3", "ESP32C3", "ESP32C6")


@pytest.mark.parametrize("chip", CHIPS)
def test_show_returns_at_once_and_the_frame_is_one_transfer(chip):
    code = """
        def case(part, count):
            with make(part, count) as strip:
                for colour in (0x010203, 0xFFFEFD):
                    strip.fill(colour)
                    strip.wait()
                    began = wire.now
                    strip.show()
                    held, busy = wire.now - began, strip.busy
                    strip.fill(0)
            return held, busy, claimed()
    """
    cases = [("ws2812b", 300 if chip == "ESP32" else 3), ("apa102", 1100)]  # two descriptors
    for (part, count), lines in zip(cases, esp32(chip, setup=BACKGROUND).run(code, cases)):
        held, busy, claimed = lines.result
        assert held < 5000 and busy and claimed == []
        frames = [frame.colours for frame in lines.chain(part, count).frames]
        assert frames == [[(1, 2, 3)] * count, [(255, 254, 253)] * count]


def test_each_led_costs_at_most_16_more_bytes():
    code = """
        import gc

        def used(part, count, options):
            gc.collect()
            before = gc.mem_alloc()
            with Strip(part, count, 10, 11 if find(part).max_freq else None, **options):
                gc.collect()
                return gc.mem_alloc() - before

        def case(part):
            wire.events = None
            sizes = [used(part, n, way) for way in (defaults, {}) for n in (1, 1, 1000, 2000)]
            wire.events = []
            return (sizes[3] - sizes[2] - sizes[7] + sizes[6]) / 1000
    """
    expected = {"587-1024-147F": 9, "sk6812": 12, "ws2812b": 15, "sk6812-rgbw": 16, "apa102": 4}
    for part, lines in zip(expected, ESP32_BACKGROUND.run(code, [(part,) for part in expected])):
        assert lines.result == pytest.approx(expected[part], abs=0.3), part


def test_the_current_budget_holds():
    lines = ESP32_BACKGROUND.once("""
        with make("sk6812", 10, max_ma=110) as strip:
            strip.fill(0xFFFFFF)
            strip.show()
    """)
    assert 90 < sum(map(sum, lines.chain("sk6812", 10).colours)) * 20 / 255 <= 100


def test_two_strips_send_at_once_and_neither_cuts_the_other():
    lines = ESP32_BACKGROUND.once("""
        one = make("sk6812", 20)
        one.fill(0x010203)
        one.show()
        with Strip("sk6812", 2, 4, **defaults) as two:
            third = wire.error(Strip, "sk6812", 2, 5, **defaults)
            two.fill(0x040506)
            one.show()
            two.show()
        one.show()
        one.deinit()
        return third
    """)
    assert "free hardware SPI bus" in lines.result
    assert [frame.colours for frame in lines.chain("sk6812", 20).frames] == [[(1, 2, 3)] * 20] * 3
    assert lines.chain("sk6812", 2, 4).colours == [(4, 5, 6)] * 2
    assert lines.edges(4)[-1, 0] < lines.edges()[2 * 2 * 480 - 1, 0]


def test_a_transfer_that_never_ends_holds_nothing_up():
    lines = ESP32_BACKGROUND.once("""
        import spi_unit

        strip = make("sk6812", 2)
        strip.fill(0x010203)
        spi_unit.stuck = 1
        errors = [wire.error(strip.show) for _ in range(2)]
        strip.wait()
        spi_unit.stuck = 3
        errors += [wire.error(strip.show) for _ in range(4)]
        strip.deinit()
        return errors, claimed(), wire.now
    """)
    errors, claimed, ns = lines.result
    assert ["does not finish" in error for error in errors] == [False] * 4 + [True, False]
    assert claimed == [] and ns < 20e6
    assert [frame.colours for frame in lines.chain("sk6812", 2).frames] == [[(1, 2, 3)] * 2]


@pytest.mark.parametrize(
    ("chip", "before", "count", "cause"),
    [
        ("ESP32P4", "", 1, "the ESP32-P4 cannot send in the background"),
        ("", "", 1, "this port cannot send in the background"),
        ("ESP32S3", "soc.psram = True", 1, "PSRAM"),
        ("ESP32C3", "", 3000, "at most 32768 bytes"),
        ("ESP32C3", "machine.SPI(1, sck=4, mosi=5)", 1, "free hardware SPI bus"),
    ],
)
def test_where_there_is_no_route_the_error_says_so(chip, before, count, cause):
    lines = esp32(chip, setup=BACKGROUND).once(f"""
        {before}
        held = claimed()
        return wire.error(make, "sk6812", {count}), held == claimed()
    """)
    error, unchanged = lines.result
    assert cause in error and "leave background= out" in error and unchanged
